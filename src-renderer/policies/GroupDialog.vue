<script setup lang="ts">
import type { DataProfile } from '@shared/contract/profile';
import { percent, plural } from '@shared/presentation/format';
import { computed, ref } from 'vue';
import ConditionBuilder from '../components/ConditionBuilder.vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { watchLatest } from '../host/watch-latest';

const props = defineProps<{ profile: DataProfile; taken: string[]; group?: { name: string; formula: string } }>();
const emit = defineEmits<{ save: [groups: Record<string, string>]; close: [] }>();

const name = ref(props.group?.name ?? '');
const formula = ref(props.group?.formula ?? '');
const withRest = ref(props.taken.length === 0);
const count = ref<number>();
const error = ref('');
const attributes = computed(() => props.profile.attributes.filter(({ owner }) => owner === 'student'));
const title = computed(() => name.value.trim());
const restName = computed(() =>
  props.taken.includes('Others') || title.value === 'Others' ? `Not ${title.value}` : 'Others',
);
const clash = computed(() => !props.group && props.taken.includes(title.value));

watchLatest(
  () => formula.value,
  async (current) => {
    [count.value, error.value] = [undefined, ''];
    if (formula.value.trim() === '') return;
    const outcome = await call('groups.count', { formula: formula.value }).catch(messageOf);
    if (!current()) return;
    if (typeof outcome === 'string') error.value = outcome;
    else count.value = outcome.students;
  },
);

function submit(): void {
  emit('save', { [title.value]: formula.value, ...(withRest.value && { [restName.value]: `not (${formula.value})` }) });
}
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="group ? 'Change the group' : 'Define a group'"
    width="560"
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack">
      <label class="field"><span class="label">Group name</span><el-input v-model="name" :disabled="!!group" /></label>
      <fieldset>
        <legend>Students for whom</legend>
        <ConditionBuilder v-model="formula" :attributes="attributes" />
      </fieldset>
      <el-checkbox v-if="!group" v-model="withRest"
        >Also show results for everyone else, as “{{ restName }}”</el-checkbox
      >
      <InlineNotice v-if="error || clash" tone="error">{{ error || 'Another group has this name.' }}</InlineNotice>
      <InlineNotice v-else-if="count !== undefined" :tone="count === 0 ? 'warning' : 'info'">
        {{ plural(count, 'student') }}, {{ percent(count / profile.students) }} of all
      </InlineNotice>
    </div>
    <template #footer>
      <div class="row">
        <span class="grow" />
        <el-button @click="emit('close')">Cancel</el-button>
        <el-button type="primary" :disabled="!title || clash || count === undefined" @click="submit"
          >Save group</el-button
        >
      </div>
    </template>
  </el-dialog>
</template>
