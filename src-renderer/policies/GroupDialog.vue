<script setup lang="ts">
import type { DataProfile } from '@shared/market/data-profile';
import { EVERYONE } from '@shared/market/input/outcomes-spec';
import { everyoneElse, oppositesOf, partnerOf, userOf } from '@shared/study/editing/groups';
import { decimal, percent } from '@shared/text/format';
import { computed, ref } from 'vue';
import ConditionBuilder from '../components/ConditionBuilder.vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { watchLatest } from '../host/watch-latest';
import { tr } from '../host/words';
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
  props.taken.includes('Others') || title.value === 'Others'
    ? tr('window.policies.not', { title: title.value })
    : tr('window.policies.others'),
);
const clash = computed(() => {
  if (title.value === props.group?.name) return '';
  if (props.taken.includes(title.value)) return tr('window.policies.anotherGroupName');
  if (title.value === EVERYONE) return tr('window.policies.nameKeptAll');
  const user = userOf(study, title.value);
  return user ? tr('window.policies.nameFormulaWould', { user }) : '';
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
    :title="group ? tr('window.policies.changeGroup') : tr('window.policies.defineGroup')"
    width="560"
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack">
      <label class="field"
        ><span class="label">{{ tr('window.policies.groupName') }}</span
        ><el-input v-model="name"
      /></label>
      <p v-if="partner !== undefined">
        {{ tr('window.policies.everyoneWhoNot', { partner }) }}
        <el-button link type="primary" @click="[partner, formula] = [undefined, '']">{{
          tr('window.policies.defineAnotherWay')
        }}</el-button>
      </p>
      <fieldset v-else>
        <legend>{{ tr('window.policies.studentsWhom') }}</legend>
        <ConditionBuilder v-model="formula" :attributes="attributes" />
      </fieldset>
      <el-checkbox v-if="!group" v-model="withRest">{{
        tr('window.policies.alsoShowResults', { restName })
      }}</el-checkbox>
      <p v-for="other in followers" :key="other" class="hint">
        {{ tr('window.policies.everyoneElseFollows', { other }) }}
      </p>
      <el-checkbox-group
        v-if="opposites.length > 0"
        v-model="kept"
        :aria-label="tr('window.policies.groupsEveryoneElse')"
      >
        <el-checkbox v-for="other in opposites" :key="other" :value="other">{{
          tr('window.policies.keepEveryoneElse', { other })
        }}</el-checkbox>
      </el-checkbox-group>
      <InlineNotice v-if="error || clash" tone="error">{{ error || clash }}</InlineNotice>
      <InlineNotice v-else-if="count !== undefined" :tone="count === 0 ? 'warning' : 'info'">
        {{
          tr('window.policies.studentStudentsAll', {
            students: decimal(count),
            count: percent(count / profile.students),
          })
        }}
      </InlineNotice>
    </div>
    <template #footer>
      <div class="row">
        <span class="grow" />
        <el-button @click="emit('close')">{{ tr('window.policies.cancel') }}</el-button>
        <el-button type="primary" :disabled="!title || !!clash || count === undefined" @click="submit">{{
          tr('window.policies.saveGroup')
        }}</el-button>
      </div>
    </template>
  </el-dialog>
</template>
