<script setup lang="ts">
import { Download } from '@element-plus/icons-vue';
import { ref } from 'vue';
import { showError } from '../host/feedback';
import { tr } from '../host/words';
import type { Actions } from './exports';

defineProps<{ label: string; actions: Actions }>();
const exact = ref(false);
</script>

<template>
  <el-dropdown
    trigger="click"
    placement="bottom-end"
    :persistent="false"
    @command="actions[$event](exact).catch(showError)"
    @visible-change="$event && (exact = false)"
  >
    <el-button link :icon="Download" :aria-label="label" :title="label" />
    <template #dropdown>
      <el-dropdown-menu>
        <el-dropdown-item v-for="(_, name) in actions" :key="name" :command="name">{{ name }}</el-dropdown-item>
      </el-dropdown-menu>
      <p class="hint">
        {{ exact ? tr('window.components.exactIsLogged') : tr('window.components.roundedAsInReport') }}
        <el-checkbox v-model="exact" size="small" :label="tr('window.components.exactFigures')" />
      </p>
    </template>
  </el-dropdown>
</template>

<style scoped>
p {
  max-width: 200px;
  padding: var(--space-2) var(--space-4);
  border-top: 1px solid var(--line);
  line-height: 1.4;
}
</style>
