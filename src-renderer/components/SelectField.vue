<script setup lang="ts">
import { computed } from 'vue';
import { tr } from '../host/words';
import type { Options } from './selection';

const props = defineProps<{
  label: string;
  options: Options;
  placeholder?: string;
  multiple?: boolean;
  required?: boolean;
  /** Whether a value that is not among the options may be typed. */
  open?: boolean;
}>();
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- one text or several, as `multiple` says
const value = defineModel<any>();
/** A matrix may have thousands of columns, and the virtual list draws only those in view. */
const many = computed(() => props.options.length > 300);
const listed = computed(() => props.options.map(([option, text]) => ({ value: option, label: text })));
</script>

<template>
  <div class="field">
    <span class="muted">{{ label }}</span>
    <component
      :is="many ? 'el-select-v2' : 'el-select'"
      v-model="value"
      :options="many ? listed : undefined"
      :persistent="false"
      :aria-label="label"
      :placeholder="placeholder ?? (required ? tr('window.components.choose') : tr('window.components.none'))"
      :multiple="multiple"
      :clearable="!required"
      :filterable="open || options.length > 12"
      :allow-create="open"
      :reserve-keyword="false"
      tag-type="primary"
      collapse-tags
      :max-collapse-tags="6"
    >
      <!-- Given this way, the options are not built until the list is opened. -->
      <template v-if="!many" #default
        ><el-option v-for="option in listed" :key="option.value" v-bind="option"
      /></template>
    </component>
  </div>
</template>
