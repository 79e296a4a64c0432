<script setup lang="ts">
import { optionsOf } from '@shared/market/describe/attribute-options';
import { readGeoJson, type Outlines } from '@shared/market/input/geojson';
import { MOST_TYPES, type OutcomesSpec } from '@shared/market/input/outcomes-spec';
import { choice, type Field, type Fields, type Option } from '@shared/settings/fields';
import { InputError } from '@shared/text/errors';
import { plural } from '@shared/text/format';
import { computed, shallowRef } from 'vue';
import FileButton from '../data/FileButton.vue';
import { attributesOf, numericOptions } from '../forms/attributes';
import FieldList from '../forms/FieldList.vue';
import OptionSelect from '../forms/OptionSelect.vue';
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
    choice(key, label, options, `A column named “${key}”, if any`);
  return [
    role('income', 'Family income, for deciles', numericOptions('student')),
    role(
      'area',
      'Area where a student lives',
      optionsOf(attributesOf('student').filter(({ identifying }) => !identifying)),
    ),
    role('type', 'Type of school, for flows', optionsOf(types)),
    role('fee', "A school's fee, for revenue", numericOptions('school', 'pair')),
    {
      type: 'choices',
      key: 'peers',
      label: 'Describe schoolmates by',
      none: 'Such as a test score',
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
      cause: 'It is not GeoJSON.',
      remedy: 'Export the map in that format.',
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
      <span class="label">Outlines for the map</span>
      <div class="row">
        <FileButton @files="read">Choose a GeoJSON file</FileButton>
        <template v-if="outcomes.boundaries">
          <span>{{ plural(outcomes.boundaries.length, 'area') }}</span>
          <el-button link aria-label="Remove the outlines" @click="forget">Remove</el-button>
        </template>
      </div>
    </div>
    <OptionSelect
      v-if="imported && imported.outlines.names.length > 1"
      :model-value="imported.name"
      label="Name each outline by"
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
