<script setup lang="ts">
import type { ProjectListing, ResultOf } from '@shared/study/api';
import { localDate } from '@shared/text/locale';
import { onMounted, ref, useTemplateRef } from 'vue';
import BrandMark from '../components/BrandMark.vue';
import InlineNotice from '../components/InlineNotice.vue';
import HelpButton from '../help/HelpButton.vue';
import { call } from '../host/call';
import NewPassphrase from '../project/NewPassphrase.vue';
import { onCommands, perform } from '../host/commands';
import { useProjects } from '../stores/projects';

const RECENT_SHOWN = 5;

const emit = defineEmits<{ shown: [] }>();
const projects = useProjects();
const showingAll = ref(false);
const listing = ref<ResultOf<'projects.list'>>();
const title = ref('');
const encrypting = ref(false);
const passphrase = ref<string>();
const form = useTemplateRef('form');
onMounted(async () => {
  listing.value = await call('projects.list', {});
  requestAnimationFrame(() => setTimeout(() => emit('shown')));
});
onCommands({ new: () => form.value?.querySelector('input')?.focus() });

async function remove(project: ProjectListing): Promise<void> {
  await projects.remove(project);
  listing.value = await call('projects.list', {});
}

async function create(): Promise<void> {
  if (encrypting.value && !passphrase.value) return;
  await projects.create(title.value, encrypting.value ? passphrase.value : undefined);
}
</script>

<template>
  <main v-loading="projects.busy" class="stack">
    <div class="row apart"><BrandMark /><HelpButton /></div>
    <div class="stack tight">
      <h1>What would a change in admissions policy do?</h1>
      <p class="muted">
        Replay last year's round, learn what families value, and see who would gain and who would lose. Your files stay
        on this computer.
      </p>
    </div>
    <InlineNotice v-if="projects.error" tone="error">{{ projects.error }}</InlineNotice>

    <section v-if="listing?.projects.length === 0" class="card row first">
      <div class="grow">
        <h2>New to Seatwise?</h2>
        <p class="muted">See its six steps on a made-up city, in two minutes.</p>
      </div>
      <el-button type="primary" @click="perform({ command: 'tour' })">Take the tour</el-button>
    </section>

    <form ref="form" class="card stack" @submit.prevent="create">
      <h2>Start with your own files</h2>
      <InlineNotice v-if="projects.dropped.length > 0" tone="info">
        Create the project, and Seatwise will read {{ projects.dropped.map(({ name }) => name).join(', ') }}.
      </InlineNotice>
      <div class="row">
        <el-input v-model="title" class="grow" aria-label="Project name" placeholder="Name your project" />
        <el-button type="primary" native-type="submit" :disabled="encrypting && !passphrase">Create project</el-button>
      </div>
      <el-checkbox v-model="encrypting">Encrypt it with a passphrase</el-checkbox>
      <NewPassphrase v-if="encrypting" @change="passphrase = $event" />
    </form>

    <section class="card stack tight">
      <div class="row apart">
        <h2>Your projects</h2>
        <el-button link type="primary" @click="projects.open()">Open another file</el-button>
      </div>
      <div
        v-for="one in listing?.projects.slice(0, showingAll ? undefined : RECENT_SHOWN)"
        :key="one.path"
        class="row listed"
      >
        <button class="entry grow" :title="one.path" @click="projects.open(one.path)">
          <span class="label">{{ one.name }}</span>
          <span class="hint">Saved {{ localDate(one.modified, { dateStyle: 'medium', timeStyle: 'short' }) }}</span>
        </button>
        <el-button link :aria-description="one.name" @click="remove(one)">Delete</el-button>
      </div>
      <div v-if="!showingAll && (listing?.projects.length ?? 0) > RECENT_SHOWN">
        <el-button link type="primary" @click="showingAll = true">Show all</el-button>
      </div>
      <p class="hint">Each project is one file, saved as you work, in {{ listing?.folder }}</p>
    </section>

    <section class="card stack tight">
      <h2>Try an example</h2>
      <button v-for="{ id, ...example } in listing?.examples" :key="id" class="entry" @click="projects.openExample(id)">
        <span class="row"
          ><span class="label">{{ example.title }}</span
          ><el-tag size="small">Synthetic</el-tag></span
        >
        <span class="muted">{{ example.description }}</span>
      </button>
    </section>
  </main>
</template>

<style scoped>
main {
  max-width: 760px;
  margin: 0 auto;
  padding: var(--space-6) var(--space-5);
}
.first {
  background: var(--accent-wash);
}
.listed {
  flex-wrap: nowrap;
  column-gap: var(--space-5);
}
.entry {
  display: grid;
  gap: var(--space-1);
  margin: 0 calc(-1 * var(--space-3));
  padding: var(--space-2) var(--space-3);
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
}
.entry:hover {
  background: var(--accent-wash);
}
.entry .label {
  color: var(--accent);
}
</style>
