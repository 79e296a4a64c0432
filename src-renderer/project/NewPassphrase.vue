<script setup lang="ts">
import { SHORTEST_PASSPHRASE } from '@shared/study/api/project-api';
import { computed, ref, watchEffect } from 'vue';
import { tr } from '../host/words';

/** Gives the passphrase once it is long enough and has been typed twice alike, and nothing until then. */
const emit = defineEmits<{ change: [passphrase: string | undefined] }>();
const [first, second] = [ref(''), ref('')];
const lacking = computed(() => {
  if (first.value.length < SHORTEST_PASSPHRASE)
    return tr('window.project.useLeastCharacters', { shortestPassphrase: SHORTEST_PASSPHRASE });
  return first.value === second.value ? '' : tr('window.project.typeSamePassphrase');
});
watchEffect(() => emit('change', lacking.value ? undefined : first.value));
</script>

<template>
  <div class="stack tight">
    <div class="row">
      <label class="field grow">
        <span class="label">{{ tr('window.project.newPassphrase') }}</span>
        <el-input v-model="first" type="password" autocomplete="new-password" show-password />
      </label>
      <label class="field grow">
        <span class="label">{{ tr('window.project.sameAgain') }}</span>
        <el-input v-model="second" type="password" autocomplete="new-password" show-password />
      </label>
    </div>
    <p class="hint" aria-live="polite">{{ tr('window.project.nobodyCanOpen', { lacking }) }}</p>
  </div>
</template>
