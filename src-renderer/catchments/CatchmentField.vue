<script setup lang="ts">
import type { Rules } from '@shared/admission/rules-spec';
import { decimal } from '@shared/text/format';
import { computed, shallowRef } from 'vue';
import FileButton from '../data/FileButton.vue';
import { tr } from '../host/words';
import CatchmentDialog from './CatchmentDialog.vue';

/** The catchments of some rules, and the way to import others. */
const props = defineProps<{ rules: Rules }>();
const emit = defineEmits<{ change: [changes: Partial<Rules>] }>();
const file = shallowRef<{ name: string; bytes: Uint8Array }>();

async function open([given]: File[]): Promise<void> {
  file.value = { name: given.name, bytes: new Uint8Array(await given.arrayBuffer()) };
}

function accept(changes: Partial<Rules>): void {
  file.value = undefined;
  emit('change', changes);
}

const summary = computed(() => {
  const { file: name = '', zones = [] } = props.rules.catchments ?? {};
  return tr('window.catchments.areaAreas', { name, areas: decimal(zones.length) });
});
</script>

<template>
  <div class="field">
    <span class="label">{{ tr('window.catchments.catchments') }}</span>
    <div v-if="rules.catchments" class="row">
      <span class="grow">{{ summary }}</span>
      <el-button
        link
        :aria-label="tr('window.catchments.removeCatchments')"
        @click="emit('change', { catchments: undefined })"
        >{{ tr('window.catchments.remove') }}</el-button
      >
    </div>
    <FileButton @files="open">{{
      rules.catchments ? tr('window.catchments.importOtherCatchments') : tr('window.catchments.importCatchments')
    }}</FileButton>
    <p v-if="!rules.catchments" class="hint">{{ tr('window.catchments.geojsonKmlZipped') }}</p>
    <CatchmentDialog v-if="file" :file="file" :rules="rules" @accept="accept" @close="file = undefined" />
  </div>
</template>
