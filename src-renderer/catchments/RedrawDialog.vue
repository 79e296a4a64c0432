<script setup lang="ts">
import { tableData, type Block } from '@shared/document/blocks';
import { schoolsAfter, tallyOf, type Districting, type Tally } from '@shared/market/catchments/tally';
import { UNPLACED } from '@shared/market/market';
import { withName } from '@shared/market/names';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import type { Format } from '@shared/text/cells';
import { decimal, percent, signed } from '@shared/text/format';
import { computed, ref, shallowRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import PlainTable from '../components/PlainTable.vue';
import SelectField from '../components/SelectField.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { say, tr } from '../host/words';
import { holdUnsaved } from '../stores/unsaved';
import AreaMap from './AreaMap.vue';

/** Hands areas to other schools, with the counts following at once. Nothing is saved until the analyst says so. */
const props = defineProps<{ scenario: ScenarioSpec; districting: Districting }>();
const emit = defineEmits<{ accept: [redraw: ScenarioSpec['redraw']]; close: [] }>();
holdUnsaved(() => true);
const { areas, schools, groups } = props.districting;
const today = schoolsAfter(props.districting);
const before = tallyOf(props.districting, today);
const schoolOf = shallowRef(schoolsAfter(props.districting, props.scenario.redraw));
const tally = computed(() => tallyOf(props.districting, schoolOf.value));
const [brush, current, group] = [ref<number>(), ref(0), ref(0)];
const schoolOptions = schools.map(({ id, name }, at): [string, string] => [String(at), withName(id, name)]);
const areaOptions = areas.map(({ area }, at): [string, string] => [String(at), area]);
const groupOptions = groups.map((name, at): [string, string] => [String(at), name]);

const redraw = computed(() => {
  const moved = areas.flatMap(({ area }, at) =>
    schoolOf.value[at] === today[at] ? [] : [[area, schools[schoolOf.value[at]].id]],
  );
  return moved.length > 0 ? Object.fromEntries(moved) : undefined;
});

function take(area: number): void {
  if (schoolOf.value[area] !== UNPLACED) brush.value = schoolOf.value[area];
}

/** A second time puts it back. With no school chosen yet, the area's own is taken up. */
function give(area: number): void {
  if (brush.value === undefined) return take(area);
  schoolOf.value = schoolOf.value.with(area, schoolOf.value[area] === brush.value ? today[area] : brush.value);
}

const figures = computed((): Block[] => {
  const figure = (label: string, read: (one: Tally) => number, format: Format) =>
    Number.isFinite(read(tally.value))
      ? [
          {
            label,
            value: format(read(tally.value)),
            detail: Number.isFinite(read(before))
              ? tr('window.catchments.today', { read: format(read(before)) })
              : undefined,
          },
        ]
      : [];
  return [
    {
      type: 'figures',
      figures: [
        { label: tr('window.catchments.pupilsWhoseCatchment'), value: decimal(tally.value.moved) },
        ...figure(tr('window.catchments.imbalancePupilsAgainst'), (one) => one.imbalance, percent),
        ...figure(
          tr('window.catchments.segregation', { group: groups[group.value] }),
          (one) => one.segregation[group.value],
          percent,
        ),
        ...figure(
          tr('window.catchments.distanceSchoolKm'),
          (one) => one.travel,
          (km) => decimal(km, 2),
        ),
      ],
    },
  ];
});

const counts = computed(() => {
  const change = (at: number): number => tally.value.schools[at].pupils - before.schools[at].pupils;
  const zoned = new Set([...today, ...schoolOf.value, brush.value]);
  const order = (at: number): number => (at === brush.value ? 0 : change(at) !== 0 ? 1 : 2);
  const rows = [...schools.keys()]
    .filter((at) => zoned.has(at))
    .sort((a, b) => order(a) - order(b))
    .map((at) => {
      const { pupils, members } = tally.value.schools[at];
      const mix = groups.length > 0 ? [pupils > 0 ? percent(members[group.value] / pupils, 0) : ''] : [];
      return [
        schoolOptions[at][1],
        decimal(pupils),
        decimal(schools[at].seats),
        change(at) ? signed(change(at), 0) : '',
        ...mix,
      ];
    });
  const { columns } = tableData(
    [
      tr('window.catchments.school'),
      tr('window.catchments.pupils'),
      tr('window.catchments.seats'),
      tr('window.catchments.change'),
      ...groups.slice(group.value, group.value + 1),
    ],
    [],
  );
  return {
    columns: columns.map((one) => ({ ...one, label: say(one.label) })),
    rows: rows.map((row) => row.map((cell) => say(cell))),
  };
});

const exportOutlines = (): Promise<void> =>
  call('catchments.export', { scenario: { ...props.scenario, redraw: redraw.value } }).then(save);
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="tr('window.catchments.redrawCatchments')"
    width="min(1180px, 96vw)"
    top="2vh"
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack">
      <div class="row controls">
        <SelectField
          :model-value="brush?.toString()"
          :label="tr('window.catchments.giveAreas')"
          :options="schoolOptions"
          required
          @update:model-value="brush = Number($event)"
        />
        <SelectField
          :model-value="String(current)"
          :label="tr('window.catchments.area')"
          :options="areaOptions"
          required
          @update:model-value="current = Number($event)"
        />
        <el-button :disabled="brush === undefined" @click="give(current)">{{
          schoolOf[current] === brush && today[current] !== brush
            ? tr('window.catchments.putAreaBack')
            : tr('window.catchments.giveArea')
        }}</el-button>
        <SelectField
          v-if="groups.length > 1"
          :model-value="String(group)"
          :label="tr('window.catchments.showMix')"
          :options="groupOptions"
          required
          @update:model-value="group = Number($event)"
        />
      </div>
      <div aria-live="polite"><BlockList :blocks="figures" /></div>
      <div class="sides">
        <AreaMap
          v-model="current"
          :districting="districting"
          :school-of="schoolOf"
          :brush="brush"
          @give="give"
          @take="take"
        />
        <div class="counts"><PlainTable :title="tr('window.catchments.pupilsAgainstSeats')" v-bind="counts" /></div>
      </div>
      <p class="hint">{{ tr('window.catchments.clickAreaGive') }}</p>
    </div>
    <template #footer>
      <div class="row">
        <el-button :disabled="!redraw" @click="schoolOf = today">{{ tr('window.catchments.startAgain') }}</el-button>
        <el-button @click="exportOutlines">{{ tr('window.catchments.exportTheseCatchments') }}</el-button>
        <span class="grow" />
        <el-button @click="emit('close')">{{ tr('window.catchments.cancel') }}</el-button>
        <el-button type="primary" @click="emit('accept', redraw)">{{ tr('window.catchments.saveMap') }}</el-button>
      </div>
    </template>
  </el-dialog>
</template>

<style scoped>
.controls {
  align-items: end;
}
.controls > .field,
.sides > * {
  flex: 1;
  min-width: 0;
}
.sides {
  display: flex;
  gap: var(--space-4);
}
.counts > * {
  max-height: 52vh;
  overflow-y: auto;
}
</style>
