<script setup lang="ts">
import { useTemplateRef } from 'vue';

defineProps<{ multiple?: boolean; link?: boolean }>();
const emit = defineEmits<{ files: [files: File[]] }>();
const input = useTemplateRef('input');

function take(): void {
  if (!input.value?.files?.length) return;
  emit('files', [...input.value.files]);
  // Otherwise choosing the same file again, after mending it, would do nothing.
  input.value.value = '';
}
</script>

<template>
  <el-button :link="link" :type="link ? 'primary' : undefined" @click="input?.click()"><slot /></el-button>
  <input ref="input" type="file" :multiple="multiple" hidden @change="take" />
</template>
