<script setup lang="ts">
import { IMPORTED_PRIORITY } from '@shared/admission/rules/formulas';
import type { Rules } from '@shared/admission/rules-spec';
import { CATCHMENT, type Catchments } from '@shared/market/catchments/spec';
import { choice, named, type Fields } from '@shared/settings/fields';
import type { CatchmentDraft } from '@shared/study/api/year-api';
import type { Warning } from '@shared/text/errors';
import { computed, ref, shallowRef, watch } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import InlineNotice from '../components/InlineNotice.vue';
import { attributesOf } from '../forms/attributes';
import FieldList from '../forms/FieldList.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import NearMatchRow from './NearMatchRow.vue';

/** Reads a file of catchments, and has the analyst confirm which school each of its names means. */
const props = defineProps<{ file: { name: string; bytes: Uint8Array }; rules: Rules }>();
const emit = defineEmits<{ accept: [changes: Partial<Rules>]; close: [] }>();
const project = useProject();
const reading = shallowRef<Pick<Catchments, 'school' | 'area' | 'by'>>({});
const draft = shallowRef<CatchmentDraft>();
const matches = shallowRef(new Map<string, string | null>());
const [fault, warnings] = [ref(''), shallowRef<Warning[]>([])];
const prioritise = ref(!props.rules.priorities?.length);

watch(
  reading,
  async (asked) => {
    try {
      const read = await call('catchments.read', { ...props.file, ...asked });
      if (asked !== reading.value) return;
      // What was confirmed for the last file holds for this one.
      const earlier = new Map(Object.entries(props.rules.catchments?.matches ?? {}));
      const known = read.near.flatMap(({ name, likely }) => {
        const meant = earlier.has(name) ? earlier.get(name) : likely;
        return meant === undefined ? [] : [[name, meant] as const];
      });
      [draft.value, matches.value, fault.value] = [read, new Map(known), ''];
    } catch (error) {
      [draft.value, fault.value] = [undefined, messageOf(error)];
    }
  },
  { immediate: true },
);

/** Those with no likely school come first, since they need a choice. */
const near = computed(() => draft.value?.near.toSorted((a, b) => Number(!!a.likely) - Number(!!b.likely)) ?? []);

const catchments = computed((): Catchments | undefined =>
  draft.value?.near.every(({ name }) => matches.value.has(name))
    ? { ...draft.value.catchments, matches: matches.value.size > 0 ? Object.fromEntries(matches.value) : undefined }
    : undefined,
);

watch(catchments, async (own) => {
  warnings.value = [];
  if (!own) return;
  const checked = await call('catchments.check', { catchments: own }).catch((error) => messageOf(error));
  if (own !== catchments.value) return;
  [fault.value, warnings.value] = typeof checked === 'string' ? [checked, []] : ['', checked.warnings];
});

const fields = computed((): Fields => {
  if (!draft.value) return [];
  const [options, { zones = [] }] = [named(draft.value.fields), draft.value.catchments];
  const columns = named(attributesOf('student').map(({ name }) => name));
  return [
    {
      type: 'row',
      fields: [
        {
          ...choice('school', tr('window.catchments.fieldSchool'), options),
          set: (school?: string) => ({ school, area: undefined }),
        },
        choice('area', tr('window.catchments.fieldArea'), options, tr('window.catchments.none')),
        choice(
          'by',
          tr('window.catchments.findEachStudents'),
          columns,
          zones[0]?.polygons ? tr('window.catchments.whereTheirHome') : tr('window.catchments.theirColumnArea'),
        ),
      ],
    },
  ];
});

function match(name: string, school: string | null): void {
  matches.value = new Map(matches.value).set(name, school);
}

async function submit(): Promise<void> {
  await call('catchments.check', { catchments: catchments.value! });
  const criteria = [
    { name: tr('window.catchments.livingCatchment'), by: `${CATCHMENT} == school` },
    ...(project.profile?.has.priorities ? [{ by: IMPORTED_PRIORITY }] : []),
  ];
  emit('accept', { catchments: catchments.value, ...(prioritise.value && { priorities: [{ criteria }] }) });
}
</script>

<template>
  <FormDialog
    :title="tr('window.catchments.importCatchments')"
    :help="tr('window.catchments.eachStudentGets')"
    :action="near.length > 0 ? tr('window.catchments.confirmMatchesSave') : tr('window.catchments.saveCatchments')"
    :complete="!!catchments && !fault"
    :fault="fault"
    :submit="submit"
    wide
    @close="emit('close')"
  >
    <FieldList
      :fields="fields"
      :of="draft?.catchments ?? {}"
      @change="reading = { school: draft?.catchments.school, ...reading, ...$event }"
    />
    <template v-if="near.length > 0">
      <p>{{ tr('window.catchments.theseNamesNot') }}</p>
      <div class="matches" role="group" :aria-label="tr('window.catchments.nearMatches')" tabindex="0">
        <NearMatchRow
          v-for="one in near"
          :key="one.name"
          :near="one"
          :chosen="matches.get(one.name)"
          @pick="match(one.name, $event)"
        />
      </div>
    </template>
    <InlineNotice v-for="{ message } in warnings" :key="say(message)" tone="warning">{{ say(message) }}</InlineNotice>
    <el-checkbox v-if="!rules.priorities?.length" v-model="prioritise">{{
      tr('window.catchments.givePriorityStudents')
    }}</el-checkbox>
    <p v-else class="hint">{{ tr('window.catchments.useThemAdd') }}</p>
  </FormDialog>
</template>

<style scoped>
.matches {
  display: grid;
  grid-template-columns: 1fr 2fr;
  gap: var(--space-1) var(--space-3);
  align-items: center;
  max-height: 30vh;
  overflow-y: auto;
}
</style>
