<script setup lang="ts">
import { boxAround, outlineOf, type Point, type Ring } from '@shared/market/catchments/geometry';
import type { Districting } from '@shared/market/catchments/tally';
import { UNPLACED } from '@shared/market/market';
import { withName } from '@shared/market/names';
import { pupils } from '@shared/text/cells';
import { computed, useTemplateRef } from 'vue';
import { tr } from '../host/words';

/** The areas, coloured by school. One tab stop: arrow keys go from area to area. */
const props = defineProps<{ districting: Districting; schoolOf: number[]; brush?: number }>();
const emit = defineEmits<{ give: [area: number]; take: [area: number] }>();
const current = defineModel<number>({ required: true });
const svg = useTemplateRef('svg');
const SIZE = 1000;

const drawing = computed(() => {
  const outlines = props.districting.areas.map(({ area, polygons }) => outlineOf({ area, school: '', polygons }));
  const { west, east, south, north } = boxAround(outlines.flatMap((one) => one ?? []));
  const stretch = Math.cos(((south + north) * Math.PI) / 360);
  const scale = SIZE / Math.max((east - west) * stretch, north - south);
  const project = ([lon, lat]: Point): Point => [(lon - west) * stretch * scale, (north - lat) * scale];
  const line = (ring: Ring): string =>
    `M${ring.map((point) => project(point).map((value) => value.toFixed(1))).join('L')}Z`;
  return {
    box: `-10 -10 ${project([east, south])
      .map((value) => value + 20)
      .join(' ')}`,
    areas: outlines.flatMap((one, at) =>
      one
        ? {
            at,
            path: one.polygons.flat().map(line).join(''),
            middle: project([(one.west + one.east) / 2, (one.south + one.north) / 2]),
          }
        : [],
    ),
    sites: props.districting.schools.flatMap(({ lon, lat }, school) =>
      lon === undefined || lat === undefined ? [] : { school, point: project([lon, lat]) },
    ),
  };
});

const currentPath = computed(() => drawing.value.areas.find(({ at }) => at === current.value)?.path);

/** Hues a golden angle apart, so that schools next in the table look unlike. */
const colourOf = (school: number): string =>
  school === UNPLACED ? 'var(--line)' : `oklch(${school % 2 ? 0.82 : 0.72} 0.1 ${(school * 137.5) % 360})`;

function labelOf(at: number): string {
  const [{ area, pupils: count }, school] = [
    props.districting.areas[at],
    props.districting.schools[props.schoolOf[at]],
  ];
  const name = school ? withName(school.id, school.name) : tr('window.catchments.noSchool');
  return tr('window.catchments.pupilPupils', { area, pupils: pupils(count), name });
}

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function press(event: KeyboardEvent, at: number, [x, y]: Point): void {
  const direction = DIRECTIONS[event.key];
  if (!direction && !['Enter', ' ', 's', 'S'].includes(event.key)) return;
  event.preventDefault();
  if (!direction) return event.key.toLowerCase() === 's' ? emit('take', at) : emit('give', at);
  const [dx, dy] = direction;
  const [next] = drawing.value.areas
    .map(({ at: other, middle }) => ({
      other,
      ahead: (middle[0] - x) * dx + (middle[1] - y) * dy,
      aside: Math.abs((middle[0] - x) * dy + (middle[1] - y) * dx),
    }))
    .filter(({ ahead }) => ahead > 1)
    .sort((a, b) => a.ahead + 2 * a.aside - (b.ahead + 2 * b.aside));
  if (next) svg.value?.querySelector<SVGElement>(`[data-area="${next.other}"]`)?.focus();
}
</script>

<template>
  <svg
    v-if="drawing.areas.length > 0"
    ref="svg"
    :viewBox="drawing.box"
    role="group"
    :aria-label="tr('window.catchments.mapCatchments')"
  >
    <path
      v-for="{ at, path, middle } in drawing.areas"
      :key="at"
      :d="path"
      :data-area="at"
      :fill="colourOf(schoolOf[at])"
      :class="{ area: true, own: schoolOf[at] === brush, moved: schoolOf[at] !== districting.areas[at].school }"
      role="button"
      :tabindex="at === current || (!currentPath && at === drawing.areas[0].at) ? 0 : -1"
      :aria-label="labelOf(at)"
      @focus="current = at"
      @click="$event.shiftKey ? emit('take', at) : emit('give', at)"
      @keydown="press($event, at, middle)"
    >
      <title>{{ labelOf(at) }}</title>
    </path>
    <path class="current" :d="currentPath" />
    <circle
      v-for="{ school, point } in drawing.sites"
      :key="school"
      :cx="point[0]"
      :cy="point[1]"
      :r="school === brush ? 12 : 5"
    />
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  max-height: 52vh;
}
path {
  fill-rule: evenodd;
  vector-effect: non-scaling-stroke;
}
.area {
  stroke: var(--surface);
  outline: none;
  cursor: pointer;
}
.own {
  fill: var(--accent);
}
.moved {
  stroke: var(--ink);
  stroke-width: 2;
  stroke-dasharray: 4 3;
}
.current {
  fill: none;
  stroke: var(--ink);
  stroke-width: 3;
  pointer-events: none;
}
circle {
  fill: var(--ink);
  stroke: var(--surface);
  stroke-width: 2;
  pointer-events: none;
}
</style>
