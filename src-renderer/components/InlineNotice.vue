<script setup lang="ts">
import { CircleClose, InfoFilled, Warning } from '@element-plus/icons-vue';

defineProps<{ tone: 'info' | 'warning' | 'error' }>();
const ICONS = { info: InfoFilled, warning: Warning, error: CircleClose };
</script>

<template>
  <div class="notice" :class="tone" :role="tone === 'error' ? 'alert' : 'note'">
    <el-icon class="icon" aria-hidden="true"><component :is="ICONS[tone]" /></el-icon>
    <div class="grow"><slot /></div>
  </div>
</template>

<style scoped>
.notice {
  --tone: var(--accent);
  display: flex;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border-left: 3px solid var(--tone);
  border-radius: var(--space-1);
  background: color-mix(in srgb, var(--tone) 9%, var(--surface));
  overflow-wrap: anywhere;
}
.warning {
  --tone: var(--caution);
}
.error {
  --tone: var(--bad);
}
.icon {
  margin-top: 3px;
  color: var(--tone);
}
</style>
