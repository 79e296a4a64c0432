<script setup lang="ts">
import { CHECK_WORDS, firstStageBlocks, GRADE_VERDICTS } from '@shared/models/common/describe-identification';
import type { Identification } from '@shared/models/common/identification-result';
import type { ModelSpec } from '@shared/models/keys';
import { computed, ref, shallowRef, watch } from 'vue';
import BlockList from '../components/BlockList.vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { watchLatest } from '../host/watch-latest';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';

/** The identification check, made again whenever the model or the data changes. */
const props = defineProps<{ model: ModelSpec }>();
const project = useProject();
const answer = shallowRef<{ found?: Identification; error?: string }>({});
const checking = ref(false);
const findings = computed(() => answer.value.found?.findings ?? []);
const doubts = computed(() => findings.value.filter(({ grade }) => grade !== 'identified'));
const passed = computed(() => findings.value.filter(({ grade }) => grade === 'identified'));

/** Ticks often come several at a time. */
const PAUSE_MS = 150;

const inputs = (): string => JSON.stringify([props.model, project.study.data, project.saved?.files]);
watch(inputs, () => (checking.value = true), { immediate: true });
watchLatest(
  inputs,
  async (current) => {
    const next = await call('identification.check', { model: props.model }).then(
      (found) => ({ found }),
      (failure) => ({ error: messageOf(failure) }),
    );
    if (current()) [answer.value, checking.value] = [next, false];
  },
  PAUSE_MS,
);
</script>

<template>
  <section class="stack" :aria-label="tr('window.preferences.identificationCheck')" :aria-busy="checking">
    <h2>{{ tr('window.preferences.canDataAnswer') }}</h2>
    <div class="stack answer" :class="{ checking }" aria-live="polite">
      <InlineNotice v-if="answer.error" tone="warning">{{ answer.error }}</InlineNotice>
      <p v-else-if="!answer.found" class="hint">{{ tr('window.preferences.checking') }}</p>
      <p v-else>
        {{ say(GRADE_VERDICTS[answer.found.grade]) }}
        <span v-if="answer.found.grade === 'identified'" class="muted">{{ tr('window.preferences.runWillShow') }}</span>
      </p>
      <InlineNotice v-for="one in doubts" :key="say(one.message)" :tone="one.grade === 'weak' ? 'warning' : 'error'">
        {{ say(one.message) }} <strong>{{ say(one.remedy) }}</strong>
      </InlineNotice>
      <BlockList :blocks="firstStageBlocks(answer.found?.firstStages)" />
      <details v-if="passed.length > 0">
        <summary>
          {{ tr('window.preferences.checksPassed', { count: passed.length, count2: findings.length }) }}
        </summary>
        <ul>
          <li v-for="one in passed" :key="say(one.message)">
            <strong>{{ say(CHECK_WORDS[one.check]) }}.</strong> {{ say(one.message) }}
          </li>
        </ul>
      </details>
    </div>
  </section>
</template>

<style scoped>
section,
.answer {
  gap: var(--space-2);
}
.checking {
  opacity: 0.6;
}
strong {
  font-weight: 600;
}
ul {
  margin-top: var(--space-2);
  padding-left: var(--space-4);
}
</style>
