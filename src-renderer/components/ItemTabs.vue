<script setup lang="ts">
/** Picks one of a study's models or scenarios, by position. */
defineProps<{ names: string[]; addLabel: string }>();
defineEmits<{ add: [] }>();
const selected = defineModel<number>({ required: true });
</script>

<template>
  <div class="row">
    <el-button
      v-for="(name, at) in names"
      :key="at"
      :type="at === selected ? 'primary' : undefined"
      :aria-pressed="at === selected"
      plain
      round
      @click="selected = at"
      >{{ name }}</el-button
    >
    <el-button link type="primary" @click="$emit('add')">{{ addLabel }}</el-button>
  </div>
</template>
