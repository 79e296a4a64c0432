<script setup lang="ts">
import { onMounted, shallowRef } from 'vue';
import { call } from '../host/call';
import { tr } from '../host/words';
import { useApp } from '../stores/app';

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const parts = shallowRef<string[]>([]);
onMounted(async () => (parts.value = (await call('app.licences', {})).text.split(/^-{80}\n(?=\S+ \d)/m)));
</script>

<template>
  <el-dialog
    model-value
    :title="tr('window.help.seatwise', { version: app.state?.version })"
    width="760"
    append-to-body
    @close="emit('close')"
  >
    <div class="stack tight">
      <p>{{ parts[0] }}</p>
      <details v-for="part in parts.slice(1)" :key="part">
        <summary>{{ part.split('\n', 1)[0] }}</summary>
        <p class="hint">{{ part.slice(part.indexOf('\n')).trim() }}</p>
      </details>
    </div>
  </el-dialog>
</template>

<style scoped>
p {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>
