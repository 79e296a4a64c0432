<script setup lang="ts">
import FileButton from '../data/FileButton.vue';
import { call } from '../host/call';
import { tr } from '../host/words';

defineProps<{ label: string; none?: string }>();
const name = defineModel<string>();

async function take([file]: File[]): Promise<void> {
  name.value = (await call('files.add', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })).name;
}
</script>

<template>
  <div class="field" role="group" :aria-label="label">
    <span class="label">{{ label }}</span>
    <div class="row">
      <FileButton @files="take">{{ tr('window.forms.chooseFile') }}</FileButton>
      <span class="grow" :class="{ muted: !name }">{{ name ?? none }}</span>
      <el-button v-if="name && none" link @click="name = undefined">{{ tr('window.forms.remove2') }}</el-button>
    </div>
  </div>
</template>
