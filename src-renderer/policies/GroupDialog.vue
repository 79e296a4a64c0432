<script setup lang="ts">
import type { DataProfile } from '@shared/market/data-profile';
import { EVERYONE } from '@shared/market/input/outcomes-spec';
import { everyoneElse, oppositesOf, partnerOf, userOf } from '@shared/study/editing/groups';
import { percent, plural } from '@shared/text/format';
import { computed, ref } from 'vue';
import ConditionBuilder from '../components/ConditionBuilder.vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { watchLatest } from '../host/watch-latest';
import { useProject } from '../stores/project';
import { holdUnsaved } from '../stores/unsaved';

const props = defineProps<{ profile: DataProfile; taken: string[]; group?: { name: string; formula: string } }>();
const emit = defineEmits<{ save: [name: string, groups: Record<string, string>]; close: [] }>();

const { study } = useProject();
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
const clash = computed(() => {
  if (title.value === props.group?.name) return '';
  if (props.taken.includes(title.value)) return 'Another group has this name.';
  if (title.value === EVERYONE) return 'This name is kept for all students.';
  const user = userOf(study, title.value);
  return user ? `${user} has this name as a formula, and would take it for the group. Choose another.` : '';
});
const partner = ref(props.group && partnerOf(study.groups, props.group.name));
const followers = props.taken.filter(
  (other) => props.group && study.groups[other] === everyoneElse(props.group.formula),
);
const opposites = props.group ? oppositesOf(study.groups, props.group.name) : [];
// "Boys" beside "Girls" is a group of its own, and "Others" is not.
const kept = ref(opposites.filter((other) => /^(others?|not|everyone)\b/i.test(other)));
holdUnsaved(() => true);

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
  const rest = [...(withRest.value ? [restName.value] : []), ...kept.value];
  const others = Object.fromEntries(rest.map((other) => [other, everyoneElse(formula.value)]));
  emit('save', title.value, { [title.value]: formula.value, ...others });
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
      <label class="field"><span class="label">Group name</span><el-input v-model="name" /></label>
      <p v-if="partner !== undefined">
        Everyone who is not in “{{ partner }}”. It follows that group.
        <el-button link type="primary" @click="[partner, formula] = [undefined, '']">Define it another way</el-button>
      </p>
      <fieldset v-else>
        <legend>Students for whom</legend>
        <ConditionBuilder v-model="formula" :attributes="attributes" />
      </fieldset>
      <el-checkbox v-if="!group" v-model="withRest"
        >Also show results for everyone else, as “{{ restName }}”</el-checkbox
      >
      <p v-for="other in followers" :key="other" class="hint">
        “{{ other }}” is everyone else, and follows this group.
      </p>
      <el-checkbox-group v-if="opposites.length > 0" v-model="kept" aria-label="Groups of everyone else">
        <el-checkbox v-for="other in opposites" :key="other" :value="other"
          >Keep “{{ other }}” as everyone else</el-checkbox
        >
      </el-checkbox-group>
      <InlineNotice v-if="error || clash" tone="error">{{ error || clash }}</InlineNotice>
      <InlineNotice v-else-if="count !== undefined" :tone="count === 0 ? 'warning' : 'info'">
        {{ plural(count, 'student') }}, {{ percent(count / profile.students) }} of all
      </InlineNotice>
    </div>
    <template #footer>
      <div class="row">
        <span class="grow" />
        <el-button @click="emit('close')">Cancel</el-button>
        <el-button type="primary" :disabled="!title || !!clash || count === undefined" @click="submit"
          >Save group</el-button
        >
      </div>
    </template>
  </el-dialog>
</template>
