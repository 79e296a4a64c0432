<script setup lang="ts">
import { PLAIN_RULES } from '@shared/admission/mechanisms/registry';
import type { Districting } from '@shared/market/catchments/tally';
import { rulesOfScenario } from '@shared/policy/rule-changes/changes';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import { decimal } from '@shared/text/format';
import { computed, shallowRef } from 'vue';
import { call } from '../host/call';
import { tr } from '../host/words';
import { useProject } from '../stores/project';
import RedrawDialog from './RedrawDialog.vue';

/** A scenario's way to its map, where its rules have catchments. */
const props = defineProps<{ scenario: ScenarioSpec }>();
const emit = defineEmits<{ change: [changes: Pick<ScenarioSpec, 'redraw'>] }>();
const project = useProject();
const districting = shallowRef<Districting>();
const zoned = computed(() => !!rulesOfScenario(project.study.rules ?? PLAIN_RULES, props.scenario).catchments);
const moved = computed(() => Object.keys(props.scenario.redraw ?? {}).length);

const summary = computed(() => tr('window.catchments.areaAreasRedrawn', { areas: decimal(moved.value) }));

async function open(): Promise<void> {
  await project.whenSaved();
  districting.value = await call('catchments.areas', { scenario: props.scenario });
}

function accept(redraw: ScenarioSpec['redraw']): void {
  districting.value = undefined;
  emit('change', { redraw });
}
</script>

<template>
  <div v-if="zoned || moved > 0" class="field">
    <el-button :disabled="!zoned" @click="open">{{ tr('window.catchments.redrawCatchments') }}</el-button>
    <div v-if="moved > 0" class="row">
      <span class="grow">{{ summary }}</span>
      <el-button link :aria-label="tr('window.catchments.removeRedrawing')" @click="accept(undefined)">{{
        tr('window.catchments.remove')
      }}</el-button>
    </div>
    <RedrawDialog
      v-if="districting"
      :scenario="scenario"
      :districting="districting"
      @accept="accept"
      @close="districting = undefined"
    />
  </div>
</template>
