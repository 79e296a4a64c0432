<script setup lang="ts">
import type { DataProfile } from '@shared/market/data-profile';
import { longFitNotice } from '@shared/models/advice';
import { familyMenu } from '@shared/models/common/term-options';
import type { ModelSpec } from '@shared/models/keys';
import { estimatorFor, modelBlocks, MODELS } from '@shared/models/registry';
import type { Warning } from '@shared/text/errors';
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import EmptyState from '../components/EmptyState.vue';
import InlineNotice from '../components/InlineNotice.vue';
import ResultStatus from '../components/ResultStatus.vue';
import FieldList from '../forms/FieldList.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { watchLatest } from '../host/watch-latest';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';
import IdentificationPanel from './IdentificationPanel.vue';
import ModelIdentity from './ModelIdentity.vue';
import TermPicker from './TermPicker.vue';

const props = defineProps<{ model: ModelSpec; profile: DataProfile }>();
const emit = defineEmits<{ change: [model: ModelSpec]; add: [model: ModelSpec]; remove: [] }>();
const project = useProject();
const key = computed(() => ({ kind: 'model' as const, name: props.model.name }));
const result = useResult(() => key.value);
const method = computed(() => estimatorFor(props.model));
const blocks = computed(() => (result.value ? modelBlocks(result.value, props.profile.attributes, Infinity) : []));
const started = computed(() => result.value || project.wasStarted(key.value));
const idle = computed(() => props.model.student.length > 0 && !project.job(key.value));
const resumable = computed(() => !project.job(key.value) && project.resultState(key.value)?.resumable);
const longWait = computed(() => longFitNotice(props.model, props.profile, project.study.rules));
const results = useTemplateRef('results');

/** What would stop the run, or is worth knowing, said before it starts. */
const foreseen = shallowRef<{ notices: Warning[]; problem?: string }>({ notices: [] });
watchLatest(
  () => JSON.stringify([props.model, project.study.rules]),
  async (current) => {
    const model = method.value.probe?.(props.model);
    const found =
      model && (await call('model.check', { model }).catch((error) => ({ notices: [], problem: messageOf(error) })));
    if (current()) foreseen.value = found ?? { notices: [] };
  },
);

const form = computed(() => {
  const own = result.value?.estimator === props.model.estimator ? result.value : undefined;
  return method.value.form(props.model, {
    profile: props.profile,
    rules: project.study.rules,
    result: own,
    notices: foreseen.value.notices,
  });
});
const lists = computed(() => form.value.terms ?? [{ key: 'student', menu: familyMenu(props.profile.attributes) }]);
const wide = computed(() => lists.value.length > 1);
const action = computed(() => (wide.value ? tr('window.preferences.run') : tr('window.preferences.estimate')));
const checks = computed(() =>
  MODELS.all.flatMap(({ checks: own }) => {
    const check = result.value?.converged && own?.of(props.model, props.profile);
    return check
      ? { action: own!.action, check: { ...check, name: tr('window.preferences.check', { name: props.model.name }) } }
      : [];
  }),
);

const set = (changes: object): void => emit('change', { ...props.model, ...changes });

/** Below a wide form, the progress would otherwise start out of sight. */
async function run(): Promise<void> {
  await project.run(key.value);
  await nextTick();
  if (wide.value) results.value?.scrollIntoView({ block: 'start' });
}
</script>

<template>
  <div :class="wide ? 'stack' : 'split'">
    <div v-if="wide" class="columns">
      <section v-for="list in lists" :key="list.key" class="card stack" :aria-label="say(list.menu.legend)">
        <TermPicker :list="list" :of="model" @change="set" />
      </section>
    </div>
    <section class="card stack" :aria-label="wide ? tr('window.preferences.market') : undefined">
      <TermPicker v-if="!wide" :list="lists[0]" :of="model" @change="set" />
      <FieldList :fields="form.fields" :of="model" @change="set" />
      <details v-if="form.more">
        <summary>{{ say(form.more.label) }}</summary>
        <div class="columns folded">
          <div v-if="wide" class="stack">
            <ModelIdentity
              :model="model"
              :profile="profile"
              @change="emit('change', $event)"
              @remove="emit('remove')"
            />
          </div>
          <div class="stack"><FieldList :fields="form.more.fields" :of="model" @change="set" /></div>
        </div>
      </details>
      <InlineNotice v-if="foreseen.problem" tone="warning">{{ foreseen.problem }}</InlineNotice>
      <IdentificationPanel v-if="method.identify && model.student.length > 0" :model="model" />
      <div :class="wide ? 'row' : 'stack'">
        <el-button type="primary" :disabled="!idle" @click="run">{{
          resumable ? tr('window.preferences.resume') : action
        }}</el-button>
        <el-button v-for="one in checks" :key="say(one.action)" @click="emit('add', one.check)">{{
          say(one.action)
        }}</el-button>
        <p v-if="longWait" class="hint">{{ say(longWait) }}</p>
        <p v-if="wide && project.job(key)" class="hint">{{ tr('window.preferences.runningProgressBelow') }}</p>
        <p v-else-if="wide && resumable" class="hint">{{ tr('window.preferences.lastRunStopped') }}</p>
      </div>
      <ModelIdentity
        v-if="!wide || !form.more"
        :model="model"
        :profile="profile"
        @change="emit('change', $event)"
        @remove="emit('remove')"
      />
    </section>
    <section v-if="started" ref="results" :aria-label="tr('window.preferences.results')" class="card stack">
      <ResultStatus :of="key" />
      <BlockList :blocks="blocks" />
    </section>
    <EmptyState
      v-else
      :title="tr('window.preferences.tickSomeTerms', { action })"
      :text="tr('window.preferences.seatwiseWorksOut')"
    />
  </div>
</template>

<style scoped>
.folded {
  margin-top: var(--space-3);
}
</style>
