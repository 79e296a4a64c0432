<script setup lang="ts">
import { SHORTEST_PASSPHRASE } from '@shared/study/api/project-api';
import { computed, ref, watchEffect } from 'vue';

/** Gives the passphrase once it is long enough and has been typed twice alike, and nothing until then. */
const emit = defineEmits<{ change: [passphrase: string | undefined] }>();
const [first, second] = [ref(''), ref('')];
const lacking = computed(() => {
  if (first.value.length < SHORTEST_PASSPHRASE)
    return `Use at least ${SHORTEST_PASSPHRASE} characters. Four unrelated words make a good passphrase.`;
  return first.value === second.value ? '' : 'Type the same passphrase in both boxes.';
});
watchEffect(() => emit('change', lacking.value ? undefined : first.value));
</script>

<template>
  <div class="stack tight">
    <div class="row">
      <label class="field grow">
        <span class="label">New passphrase</span>
        <el-input v-model="first" type="password" autocomplete="new-password" show-password />
      </label>
      <label class="field grow">
        <span class="label">The same again</span>
        <el-input v-model="second" type="password" autocomplete="new-password" show-password />
      </label>
    </div>
    <p class="hint" aria-live="polite">{{ lacking }} Nobody can open the project if the passphrase is forgotten.</p>
  </div>
</template>
