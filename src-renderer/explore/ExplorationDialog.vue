<script setup lang="ts">
import { dialLabel, isShare } from '@shared/analyses/exploration/describe/words';
import { dialsOf } from '@shared/analyses/exploration/dials';
import { explorationSchema, type ExplorationSpec } from '@shared/analyses/exploration/spec';
import { isShareMeasure } from '@shared/analyses/scenario/describe/words';
import { DEFAULT_DRAWS } from '@shared/policy/scenario-spec';
import { beyondLimit } from '@shared/settings/number-limits';
import { computed, reactive, ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import NumberField from '../forms/NumberField.vue';
import OptionSelect from '../forms/OptionSelect.vue';
import SchoolsPicker from '../forms/SchoolsPicker.vue';
import { useProject } from '../stores/project';
import { EXPLORATION_KINDS, firstModel, rangeFor, type Draft } from './exploration-kinds';
import OutcomePicker from './OutcomePicker.vue';

const props = defineProps<{ start: Draft; save(spec: ExplorationSpec): Promise<void> }>();
const emit = defineEmits<{ close: [] }>();
const { study } = useProject();
const { title, help } = EXPLORATION_KINDS[props.start.kind];
const SIDES = [
  { value: 'below', label: 'Below' },
  { value: 'above', label: 'Above' },
];

const draft = reactive<Draft>(JSON.parse(JSON.stringify(props.start)));
const side = ref(draft.above === undefined ? 'below' : 'above');
const target = ref(draft.below ?? draft.above);
const varies = ['sweep', 'goal'].includes(draft.kind);
const scenarios = study.scenarios.map(({ name }) => ({ value: name, label: name }));
const scenario = computed(() => study.scenarios.find(({ name }) => name === draft.scenario) ?? study.scenarios[0]);
const models = study.models.map(({ name }) => ({ value: name, label: name }));
const dials = computed(() =>
  (varies ? dialsOf(scenario.value, study.rules) : []).map(({ path }) => ({ value: path, label: dialLabel(path) })),
);
const checked = computed(() => {
  const aim = draft.kind === 'goal' && { below: undefined, above: undefined, [side.value]: target.value ?? null };
  return explorationSchema.safeParse({ ...draft, ...aim });
});

function vary(path?: string | null): void {
  if (varies) Object.assign(draft, rangeFor(study, scenario.value, path ?? undefined));
}

function setScenario(name?: string | null): void {
  draft.scenario = name ?? undefined;
  if (draft.kind === 'seats') draft.model = name ? undefined : firstModel(study);
  vary();
}

async function submit(): Promise<void> {
  if (checked.value.data) await props.save(checked.value.data);
}
</script>

<template>
  <FormDialog
    :title="title"
    :help="help"
    action="Save and run"
    :complete="checked.success"
    :fault="beyondLimit(checked.error)"
    :submit="submit"
    @close="emit('close')"
  >
    <div class="row">
      <label class="field grow"><span class="label">Name</span><el-input v-model="draft.name" /></label>
      <OptionSelect
        :model-value="draft.scenario"
        class="grow"
        label="Scenario"
        :none="draft.kind === 'seats' ? 'None: start from today' : undefined"
        :options="scenarios"
        @update:model-value="setScenario"
      />
    </div>
    <p v-if="varies && dials.length === 0">
      This scenario has no number to vary. Give it one in the Policies step, such as a reserve.
    </p>
    <div v-else-if="varies" class="row">
      <OptionSelect :model-value="draft.vary" class="grow" label="Vary" :options="dials" @update:model-value="vary" />
      <NumberField v-model="draft.from" label="From" :percent="isShare(draft.vary ?? '')" />
      <NumberField v-model="draft.to" label="To" :percent="isShare(draft.vary ?? '')" />
    </div>
    <template v-if="draft.outcomes">
      <OutcomePicker v-model="draft.outcomes[0]" label="Across" />
      <OutcomePicker v-model="draft.outcomes[1]" label="Up" />
    </template>
    <template v-if="draft.kind === 'seats'">
      <OptionSelect
        v-if="draft.scenario === undefined"
        :model-value="draft.model"
        label="Measure gains with"
        none="The submitted lists alone"
        :options="models"
        @update:model-value="draft.model = $event ?? undefined"
      />
      <NumberField v-model="draft.seats" label="Seats to place" whole />
      <SchoolsPicker v-model="draft.schools" />
      <OutcomePicker
        :model-value="draft.outcome ?? { measure: 'welfare' }"
        label="To improve"
        @update:model-value="draft.outcome = $event"
      />
    </template>
    <template v-if="draft.kind === 'goal' && draft.outcome">
      <OutcomePicker v-model="draft.outcome" label="Outcome" />
      <div class="row">
        <OptionSelect v-model="side" class="grow" label="Should be" :options="SIDES" />
        <NumberField v-model="target" label="Target" :percent="isShareMeasure(draft.outcome.measure)" />
      </div>
    </template>
    <NumberField
      v-model="draft.draws"
      label="Simulated rounds for each version"
      whole
      :none="draft.scenario === undefined ? String(DEFAULT_DRAWS) : 'As the scenario'"
    />
  </FormDialog>
</template>
