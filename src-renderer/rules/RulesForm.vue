<script setup lang="ts">
import { MECHANISM_NAMES, type MechanismName, type Rules } from '@shared/contract/rules-spec';
import { MECHANISMS } from '@shared/mechanisms/registry';

const props = defineProps<{ rules?: Rules }>();
const emit = defineEmits<{ change: [rules: Rules] }>();

function setLimit(limit: number | null | undefined): void {
  if (props.rules) emit('change', { ...props.rules, listLimit: limit ?? undefined });
}
</script>

<template>
  <fieldset>
    <legend>How are seats given out?</legend>
    <el-radio-group
      :model-value="rules?.mechanism"
      class="stack"
      @update:model-value="emit('change', { ...rules, mechanism: $event as MechanismName })"
    >
      <el-radio v-for="name in MECHANISM_NAMES" :key="name" :value="name">
        {{ MECHANISMS[name].label }}
        <p class="hint">{{ MECHANISMS[name].explanation }}</p>
      </el-radio>
    </el-radio-group>
  </fieldset>
  <div v-if="rules" class="field">
    <span class="label">Most schools on a list</span>
    <el-input-number
      :model-value="rules.listLimit ?? undefined"
      aria-label="Most schools on a list"
      placeholder="No limit"
      :min="1"
      :precision="0"
      @change="setLimit"
    />
  </div>
</template>
