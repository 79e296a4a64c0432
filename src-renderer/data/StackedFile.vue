<script setup lang="ts">
import type { SourceSpec } from '@shared/market/input/source-spec';
import type { Reading } from '@shared/study/api/data-api';
import { shallowRef, watch } from 'vue';
import { tr } from '../host/words';
import FileButton from './FileButton.vue';
import ReadingFields from './ReadingFields.vue';
import { useWizard } from './wizard';

const source = defineModel<SourceSpec>({ required: true });
defineEmits<{ remove: [] }>();
const wizard = useWizard();
const reading = shallowRef<Reading>();

// If it cannot be read, the card that it is stacked in says why.
watch(source, async (spec) => (reading.value = (await wizard.peek({ spec }).catch(() => undefined))?.reading), {
  deep: true,
  immediate: true,
});
</script>

<template>
  <ReadingFields v-model="source" :title="tr('window.data.stackedBelow', { file: source.file })" :reading="reading">
    <FileButton link @files="wizard.replace(source.file, $event[0], source)">{{
      tr('window.data.replaceFile2')
    }}</FileButton>
    <el-button link @click="$emit('remove')">{{ tr('window.data.takeOutStack') }}</el-button>
  </ReadingFields>
</template>
