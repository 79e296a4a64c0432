<script setup lang="ts">
import { MECHANISMS, PLAIN_RULES } from '@shared/admission/mechanisms/registry';
import { RULE_NAMES } from '@shared/admission/rule-names';
import type { Rules } from '@shared/admission/rules-spec';
import { droppedRules, replaces, rulesOfScenario } from '@shared/policy/rule-changes/changes';
import { describeRuleChanges } from '@shared/policy/rule-changes/describe';
import { RULE_LISTS } from '@shared/policy/rule-changes/spec';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import { following, withDifference, withRules } from '@shared/study/editing/scenario-rules';
import { sentenceCase } from '@shared/text/message';
import { computed, ref } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import OptionSelect from '../forms/OptionSelect.vue';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import HonestyNote from './HonestyNote.vue';
import { withMechanism } from './rule-kinds';
import RuleSettings from './RuleSettings.vue';

/** A scenario's changes to today's rules. The analyst edits the whole set, and only what differs is kept. */
const props = defineProps<{ scenario: ScenarioSpec }>();
const emit = defineEmits<{ change: [scenario: ScenarioSpec] }>();
const project = useProject();
const OPTIONS = MECHANISMS.all.map(({ name, label }) => ({ value: name, label }));
const KEYS = (Object.keys(RULE_NAMES) as (keyof Rules)[]).filter((key) => key !== 'mechanism');

const open = ref(false);
const today = computed<Rules>(() => project.study.rules ?? PLAIN_RULES);
const merged = computed(() => rulesOfScenario(today.value, props.scenario));
const differences = computed(() => {
  const { rules, changeRules, addRules } = props.scenario;
  const dropped = droppedRules(today.value, props.scenario);
  return KEYS.map((key) => {
    const only = (part: object = {}): object => ({ [key]: Reflect.get(part, key) });
    const own = { rules: only(rules), changeRules: only(changeRules), addRules: only(addRules) };
    return { key, phrases: describeRuleChanges(own, only(dropped)).map(sentenceCase) };
  }).filter(({ phrases }) => phrases.length > 0);
});
/** The kinds of rule in which the scenario has a list of its own, each with the scenario that would follow today's. */
const detached = computed(() =>
  RULE_LISTS.filter((key) => replaces(props.scenario, key) && props.scenario.rules?.[key]?.length).map((key) => ({
    key,
    attached: following(today.value, props.scenario, key),
  })),
);

function set(rules: Rules): void {
  emit('change', withRules(today.value, props.scenario, rules));
}

function setMechanism(name: string | null | undefined): void {
  const mechanism = (name ?? today.value.mechanism) as string;
  const { bands, orderBy, schoolSorts, paidSeats } = mechanism === today.value.mechanism ? today.value : merged.value;
  set(withMechanism({ ...merged.value, bands, orderBy, schoolSorts, paidSeats }, mechanism));
}
</script>

<template>
  <div class="stack tight">
    <OptionSelect
      :model-value="scenario.rules?.mechanism"
      :label="tr('window.rules.mechanism')"
      :none="tr('window.rules.today')"
      :options="OPTIONS"
      @update:model-value="setMechanism"
    />
    <HonestyNote v-if="scenario.rules || differences.length > 0" :rules="merged" />
    <div v-if="differences.length > 0" class="field" role="group" :aria-label="tr('window.rules.howRulesDiffer')">
      <span class="label">{{ tr('window.rules.howRulesDiffer') }}</span>
      <div v-for="{ key, phrases } in differences" :key="key" class="item stack tight">
        <p v-for="(text, at) in phrases" :key="at">{{ say(text) }}</p>
        <div class="row">
          <el-button link @click="emit('change', withDifference(scenario, key))">{{
            tr('window.rules.useTodays', { ruleName: RULE_NAMES[key] })
          }}</el-button>
        </div>
      </div>
      <p v-if="detached.length === 0" class="hint">{{ tr('window.rules.allElseFollows') }}</p>
    </div>
    <InlineNotice v-for="{ key, attached } in detached" :key="key" tone="warning">
      {{ tr('window.rules.scenarioOwnPlace', { ruleName: RULE_NAMES[key] }) }}
      <el-button v-if="attached" link type="primary" @click="emit('change', attached)">{{
        tr('window.rules.keepOnlyHow')
      }}</el-button>
    </InlineNotice>
    <el-button @click="open = true">{{ tr('window.rules.changeReservesPriorities') }}</el-button>
    <el-dialog
      v-if="open"
      v-model="open"
      :title="tr('window.rules.rulesScenario')"
      width="480"
      top="6vh"
      append-to-body
    >
      <div class="stack"><RuleSettings :rules="merged" @change="set" /></div>
      <template #footer
        ><el-button type="primary" @click="open = false">{{ tr('window.rules.done') }}</el-button></template
      >
    </el-dialog>
  </div>
</template>
