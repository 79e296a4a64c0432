<script setup lang="ts">
import { optionsOf } from '@shared/market/describe/attribute-options';
import { readGeoJson, type Outlines } from '@shared/market/input/geojson';
import { MOST_TYPES, type OutcomesSpec } from '@shared/market/input/outcomes-spec';
import { InputError } from '@shared/text/errors';
import { plural } from '@shared/text/format';
import { computed, shallowRef } from 'vue';
import FileButton from '../data/FileButton.vue';
import { attributesOf, numericOptions } from '../forms/attributes';
import OptionSelect from '../forms/OptionSelect.vue';
import { useProject } from '../stores/project';

/** Which attributes every scenario's results are broken down by. */
const project = useProject();
const outcomes = computed(() => project.study.outcomes ?? {});
const imported = shallowRef<{ outlines: Outlines; name?: string }>();
const roles = computed(() => {
  const types = attributesOf('school').filter(
    ({ kind, levelCount = 0 }) => kind === 'binary' || (kind === 'text' && levelCount <= MOST_TYPES),
  );
  return [
    { key: 'income', label: 'Family income, for deciles', options: numericOptions('student') },
    {
      key: 'area',
      label: 'Area where a student lives',
      options: optionsOf(attributesOf('student').filter(({ identifying }) => !identifying)),
    },
    { key: 'type', label: 'Type of school, for flows', options: optionsOf(types) },
    { key: 'fee', label: "A school's fee, for revenue", options: numericOptions('school', 'pair') },
  ] as const;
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
    <OptionSelect
      v-for="{ key, label, options } in roles"
      :key="key"
      :model-value="outcomes[key]"
      :label="label"
      :none="`A column named “${key}”, if any`"
      :options="options"
      @update:model-value="set({ [key]: $event ?? undefined })"
    />
    <div class="field">
      <span class="label">Describe schoolmates by</span>
      <el-select
        :model-value="outcomes.peers ?? []"
        aria-label="Describe schoolmates by"
        placeholder="Such as a test score"
        multiple
        @update:model-value="set({ peers: $event.length > 0 ? $event : undefined })"
      >
        <el-option v-for="{ value, label } in numericOptions('student')" :key="value" :value="value" :label="label" />
      </el-select>
    </div>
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
