<script setup lang="ts">
import { tr } from '../host/words';

/** A short list of positive whole numbers, such as band sizes or fees. */
const props = defineProps<{ label: string; item: string; numbers: number[]; least: number }>();
const emit = defineEmits<{ change: [numbers: number[]] }>();

function set(at: number, value: number | null | undefined): void {
  if (value) emit('change', props.numbers.with(at, value));
}
</script>

<template>
  <div class="field">
    <span class="label">{{ label }}</span>
    <div class="row">
      <el-input-number
        v-for="(number, at) in numbers"
        :key="at"
        :model-value="number"
        class="number"
        :aria-label="`${item} ${at + 1}`"
        :min="1"
        :precision="0"
        :controls="false"
        @change="set(at, $event)"
      />
      <el-button link type="primary" @click="emit('change', [...numbers, numbers.at(-1) ?? 1])">{{
        tr('window.forms.add', { item: item.toLowerCase() })
      }}</el-button>
      <el-button v-if="numbers.length > least" link @click="emit('change', numbers.slice(0, -1))">{{
        tr('window.forms.removeLast')
      }}</el-button>
    </div>
  </div>
</template>

<style scoped>
.number {
  width: 76px;
}
</style>
