<script setup lang="ts">
import type { ProjectListing, ResultOf } from '@shared/study/api';
import { localDate } from '@shared/text/locale';
import { onMounted, ref, useTemplateRef } from 'vue';
import BrandMark from '../components/BrandMark.vue';
import InlineNotice from '../components/InlineNotice.vue';
import LanguagePicker from '../shell/LanguagePicker.vue';
import HelpButton from '../help/HelpButton.vue';
import { call } from '../host/call';
import { onCommands, perform } from '../host/commands';
import { say, tr } from '../host/words';
import NewPassphrase from '../project/NewPassphrase.vue';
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
    <div class="row apart"><BrandMark /><span class="grow" /><LanguagePicker /><HelpButton /></div>
    <div class="stack tight">
      <h1>{{ tr('window.welcome.whatWouldChange') }}</h1>
      <p class="muted">{{ tr('window.welcome.replayLastYears') }}</p>
    </div>
    <InlineNotice v-if="projects.error" tone="error">{{ projects.error }}</InlineNotice>

    <section v-if="listing?.projects.length === 0" class="card row first">
      <div class="grow">
        <h2>{{ tr('window.welcome.newSeatwise') }}</h2>
        <p class="muted">{{ tr('window.welcome.seeSixSteps') }}</p>
      </div>
      <el-button type="primary" @click="perform({ command: 'tour' })">{{ tr('window.welcome.takeTour') }}</el-button>
    </section>

    <form ref="form" class="card stack" @submit.prevent="create">
      <h2>{{ tr('window.welcome.startYourOwn') }}</h2>
      <InlineNotice v-if="projects.dropped.length > 0" tone="info">
        {{
          tr('window.welcome.createProjectSeatwise', { dropped: projects.dropped.map(({ name }) => name).join(', ') })
        }}
      </InlineNotice>
      <div class="row">
        <el-input
          v-model="title"
          class="grow"
          :aria-label="tr('window.welcome.projectName')"
          :placeholder="tr('window.welcome.nameYourProject')"
        />
        <el-button type="primary" native-type="submit" :disabled="encrypting && !passphrase">{{
          tr('window.welcome.createProject')
        }}</el-button>
      </div>
      <el-checkbox v-model="encrypting">{{ tr('window.welcome.encryptPassphrase') }}</el-checkbox>
      <NewPassphrase v-if="encrypting" @change="passphrase = $event" />
    </form>

    <section class="card stack tight">
      <div class="row apart">
        <h2>{{ tr('window.welcome.yourProjects') }}</h2>
        <el-button link type="primary" @click="projects.open()">{{ tr('window.welcome.openAnotherFile') }}</el-button>
      </div>
      <div
        v-for="one in listing?.projects.slice(0, showingAll ? undefined : RECENT_SHOWN)"
        :key="one.path"
        class="row listed"
      >
        <button class="entry grow" :title="one.path" @click="projects.open(one.path)">
          <span class="label">{{ one.name }}</span>
          <span class="hint">{{
            tr('window.welcome.saved', {
              date: localDate(one.modified, { dateStyle: 'medium', timeStyle: 'short' }),
            })
          }}</span>
        </button>
        <el-button link :aria-description="one.name" @click="remove(one)">{{ tr('window.welcome.delete') }}</el-button>
      </div>
      <div v-if="!showingAll && (listing?.projects.length ?? 0) > RECENT_SHOWN">
        <el-button link type="primary" @click="showingAll = true">{{ tr('window.welcome.showAll') }}</el-button>
      </div>
      <p class="hint">{{ tr('window.welcome.eachProjectOne', { folder: listing?.folder }) }}</p>
    </section>

    <section class="card stack tight">
      <h2>{{ tr('window.welcome.tryExample') }}</h2>
      <button v-for="{ id, ...example } in listing?.examples" :key="id" class="entry" @click="projects.openExample(id)">
        <span class="row"
          ><span class="label">{{ say(example.title) }}</span
          ><el-tag size="small">{{ tr('window.welcome.synthetic') }}</el-tag></span
        >
        <span class="muted">{{ say(example.description) }}</span>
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
