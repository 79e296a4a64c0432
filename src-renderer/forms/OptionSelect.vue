<script setup lang="ts">
import type { Option } from '@shared/settings/fields';
import { say, tr } from '../host/words';

/** A labelled list. With a `none` text it may be left empty. */
defineProps<{ label: string; options: Option[]; none?: string }>();
const value = defineModel<string | null>();
</script>

<template>
  <div class="field">
    <span class="label">{{ label }}</span>
    <el-select
      :model-value="value || undefined"
      :aria-label="label"
      :placeholder="none ?? tr('window.forms.choose')"
      :clearable="!!none"
      :persistent="false"
      @update:model-value="value = $event"
    >
      <el-option v-for="option in options" :key="option.value" :value="option.value" :label="say(option.label)" />
    </el-select>
  </div>
</template>
