<script setup lang="ts">
import { honestyRisk, mechanismOf } from '@shared/admission/mechanisms/registry';
import type { Rules } from '@shared/admission/rules-spec';
import { computed } from 'vue';
import { say, tr } from '../host/words';

const props = defineProps<{ rules: Rules }>();
const risk = computed(() => honestyRisk(props.rules));
</script>

<template>
  <p class="hint">
    <strong :class="risk ? 'risky' : 'safe'">{{
      risk ? tr('window.rules.honestyNotSafe') : tr('window.rules.honestySafe')
    }}</strong>
    {{ say(risk ?? mechanismOf(rules).honesty) }}
  </p>
</template>

<style scoped>
.safe {
  color: var(--good);
}
.risky {
  color: var(--caution);
}
</style>
