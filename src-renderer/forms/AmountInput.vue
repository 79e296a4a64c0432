<script setup lang="ts">
import type { Amount } from '@shared/admission/rules-spec';
import type { Option } from '@shared/settings/fields';
import { say, tr } from '../host/words';
import { numericOptions } from './attributes';

/** A number that is the same everywhere, or a column that gives each its own. */
const props = defineProps<{ label: string; columns?: Option[] }>();
const amount = defineModel<Amount>();
const options = props.columns ?? numericOptions('school');
</script>

<template>
  <div class="field">
    <span class="label">{{ label }}</span>
    <div class="row">
      <el-input-number
        :model-value="typeof amount === 'number' ? amount : undefined"
        :aria-label="label"
        :controls="false"
        @update:model-value="amount = $event ?? (typeof amount === 'string' ? amount : undefined)"
      />
      <el-select
        :model-value="typeof amount === 'string' ? amount : undefined"
        class="grow"
        :aria-label="tr('window.forms.fromColumn', { label })"
        :placeholder="tr('window.forms.fromColumn2')"
        clearable
        @update:model-value="amount = $event"
      >
        <el-option v-for="{ value, label: text } in options" :key="value" :value="value" :label="say(text)" />
      </el-select>
    </div>
  </div>
</template>
