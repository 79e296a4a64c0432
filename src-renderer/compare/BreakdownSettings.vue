<script setup lang="ts">
import { optionsOf } from '@shared/market/describe/attribute-options';
import { readGeoJson, type Outlines } from '@shared/market/input/geojson';
import { MOST_TYPES, type OutcomesSpec } from '@shared/market/input/outcomes-spec';
import { choice, type Field, type Fields, type Option } from '@shared/settings/fields';
import { InputError } from '@shared/text/errors';
import { decimal } from '@shared/text/format';
import { computed, shallowRef } from 'vue';
import FileButton from '../data/FileButton.vue';
import { attributesOf, numericOptions } from '../forms/attributes';
import FieldList from '../forms/FieldList.vue';
import OptionSelect from '../forms/OptionSelect.vue';
import { tr } from '../host/words';
import { useProject } from '../stores/project';

/** Which attributes every scenario's results are broken down by. */
const project = useProject();
const outcomes = computed(() => project.study.outcomes ?? {});
const imported = shallowRef<{ outlines: Outlines; name?: string }>();
const roles = computed<Fields>(() => {
  const types = attributesOf('school').filter(
    ({ kind, levelCount = 0 }) => kind === 'binary' || (kind === 'text' && levelCount <= MOST_TYPES),
  );
  const role = (key: string, label: string, options: Option[]): Field =>
    choice(key, label, options, tr('window.compare.columnNamedIf', { key }));
  return [
    role('income', tr('window.compare.familyIncomeDeciles'), numericOptions('student')),
    role(
      'area',
      tr('window.compare.areaWhereStudent'),
      optionsOf(attributesOf('student').filter(({ identifying }) => !identifying)),
    ),
    role('type', tr('window.compare.typeSchoolFlows'), optionsOf(types)),
    role('fee', tr('window.compare.schoolsFeeRevenue'), numericOptions('school', 'pair')),
    {
      type: 'choices',
      key: 'peers',
      label: tr('window.compare.describeSchoolmates'),
      none: tr('window.compare.suchTestScore'),
      options: numericOptions('student'),
    },
  ];
});

function set(changes: OutcomesSpec): void {
  void project.edit({ outcomes: { ...outcomes.value, ...changes } });
}

function nameBy(outlines: Outlines, name = outlines.names.at(0)): void {
  imported.value = { outlines, name };
  set({ boundaries: outlines.boundaries(name) });
}

async function read([file]: File[]): Promise<void> {
  const json = await new Response(file).json().catch(() => {
    throw new InputError({
      code: 'bad-geojson',
      place: { file: file.name },
      cause: tr('window.compare.notGeojson'),
      remedy: tr('window.compare.exportMapFormat'),
    });
  });
  nameBy(readGeoJson(file.name, json));
}

function forget(): void {
  imported.value = undefined;
  set({ boundaries: undefined });
}
</script>

<template>
  <div class="fields">
    <FieldList :fields="roles" :of="outcomes" @change="set" />
    <div class="field">
      <span class="label">{{ tr('window.compare.outlinesMap') }}</span>
      <div class="row">
        <FileButton @files="read">{{ tr('window.compare.chooseGeojsonFile') }}</FileButton>
        <template v-if="outcomes.boundaries">
          <span>{{ tr('window.compare.areaAreas', { areas: decimal(outcomes.boundaries.length) }) }}</span>
          <el-button link :aria-label="tr('window.compare.removeOutlines')" @click="forget">{{
            tr('window.compare.remove')
          }}</el-button>
        </template>
      </div>
    </div>
    <OptionSelect
      v-if="imported && imported.outlines.names.length > 1"
      :model-value="imported.name"
      :label="tr('window.compare.nameEachOutline')"
      :options="imported.outlines.names.map((name) => ({ value: name, label: name }))"
      @update:model-value="nameBy(imported.outlines, $event ?? undefined)"
    />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
  gap: var(--space-4);
  margin-top: var(--space-3);
}
</style>
