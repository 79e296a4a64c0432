<script setup lang="ts">
import type { ResultOf } from '@shared/contract/api';
import { InputError } from '@shared/contract/errors';
import { ElMessageBox } from 'element-plus';
import { onMounted, ref } from 'vue';
import BrandMark from '../components/BrandMark.vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import NewPassphrase from '../project/NewPassphrase.vue';
import { useApp, type StepId } from '../stores/app';

const app = useApp();
const listing = ref<ResultOf<'projects.list'>>();
const title = ref('');
const encrypting = ref(false);
const passphrase = ref<string>();
const error = ref('');
const busy = ref(false);
onMounted(async () => (listing.value = await call('projects.list', {})));

async function enter(step: StepId, action: () => Promise<unknown>): Promise<void> {
  [busy.value, error.value, app.step] = [true, '', step];
  await action().catch((failure) => (error.value = messageOf(failure)));
  await app.refresh().finally(() => (busy.value = false));
}

async function create(): Promise<void> {
  if (encrypting.value && !passphrase.value) return;
  const settings = { title: title.value, passphrase: encrypting.value ? passphrase.value : undefined };
  await enter('data', () => call('projects.create', settings));
}

async function ask(question: string, inputType = 'text'): Promise<string | undefined> {
  const options = { inputType, confirmButtonText: 'Open' };
  const answer = await ElMessageBox.prompt(question, 'Open a project', options).catch(() => undefined);
  return answer?.value;
}

async function open(path: string, passphrase?: string): Promise<void> {
  try {
    await call('projects.open', { path, passphrase });
  } catch (failure) {
    if (!(failure instanceof InputError) || failure.problem.code !== 'needs-passphrase') throw failure;
    const typed = await ask(`${failure.problem.cause} ${failure.problem.remedy}`, 'password');
    if (typed) await open(path, typed);
  }
}

async function openAnother(): Promise<void> {
  // A web page is never told where a chosen file is, so the browser host has to ask.
  const path = app.state?.canBrowse
    ? (await call('projects.browse', {})).path
    : (await ask('Paste the full path of a .seatwise file.'))?.trim().replace(/^"|"$/g, '');
  if (path) await enter('data', () => open(path));
}
</script>

<template>
  <main v-loading="busy" class="stack">
    <BrandMark />
    <div class="stack tight">
      <h1>What would a change in admissions policy do?</h1>
      <p class="muted">
        Replay last year's round, learn what families value, and see who would gain and who would lose. Your files stay
        on this computer.
      </p>
    </div>
    <InlineNotice v-if="error" tone="error">{{ error }}</InlineNotice>

    <form class="card stack" @submit.prevent="create">
      <h2>Start with your own files</h2>
      <div class="row">
        <el-input v-model="title" class="grow" aria-label="Project name" placeholder="Name your project" />
        <el-button type="primary" native-type="submit" :disabled="encrypting && !passphrase">Create project</el-button>
      </div>
      <el-checkbox v-model="encrypting">Encrypt it with a passphrase</el-checkbox>
      <NewPassphrase v-if="encrypting" @change="passphrase = $event" />
    </form>

    <section class="card stack tight">
      <h2>Try an example</h2>
      <button
        v-for="{ id, ...example } in listing?.examples"
        :key="id"
        class="entry"
        @click="enter('compare', () => call('projects.example', { id }))"
      >
        <span class="row"
          ><span class="label">{{ example.title }}</span
          ><el-tag size="small">Synthetic</el-tag></span
        >
        <span class="muted">{{ example.description }}</span>
      </button>
    </section>

    <section class="card stack tight">
      <div class="row apart">
        <h2>Your projects</h2>
        <el-button link type="primary" @click="openAnother">Open another file</el-button>
      </div>
      <button
        v-for="one in listing?.projects"
        :key="one.path"
        class="entry"
        :title="one.path"
        @click="enter('data', () => open(one.path))"
      >
        <span class="label">{{ one.name }}</span>
        <span class="hint"
          >Saved {{ new Date(one.modified).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }) }}</span
        >
      </button>
      <p class="hint">Each project is one file, saved as you work, in {{ listing?.folder }}</p>
    </section>
  </main>
</template>

<style scoped>
main {
  max-width: 760px;
  margin: 0 auto;
  padding: var(--space-6) var(--space-5);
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
