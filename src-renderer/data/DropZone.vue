<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';

const emit = defineEmits<{ files: [files: File[]] }>();
const input = useTemplateRef('input');
const hovering = ref(false);

function take(files: FileList | null | undefined): void {
  hovering.value = false;
  if (files?.length) emit('files', [...files]);
  // Otherwise choosing the same file again, after mending it, would do nothing.
  if (input.value) input.value.value = '';
}
</script>

<template>
  <div
    class="card stack zone"
    :class="{ hovering }"
    data-testid="drop-zone"
    @dragover.prevent="hovering = true"
    @dragleave="hovering = false"
    @drop.prevent="take($event.dataTransfer?.files)"
  >
    <div>
      <h2>Drop CSV files here</h2>
      <p class="muted">
        Usually four: students, schools with their seats, the choices that families listed, and priorities.
      </p>
    </div>
    <el-button @click="input?.click()">Choose files</el-button>
    <input ref="input" type="file" multiple hidden @change="take(input?.files)" />
  </div>
</template>

<style scoped>
.zone {
  align-items: center;
  border: 1.5px dashed var(--muted);
  text-align: center;
}
.hovering {
  border-color: var(--accent);
  background: var(--accent-wash);
}
</style>
