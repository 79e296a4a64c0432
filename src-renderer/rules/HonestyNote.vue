<script setup lang="ts">
import { honestyRisk, mechanismOf } from '@shared/admission/mechanisms/registry';
import type { Rules } from '@shared/admission/rules-spec';
import { computed } from 'vue';

const props = defineProps<{ rules: Rules }>();
const risk = computed(() => honestyRisk(props.rules));
</script>

<template>
  <p class="hint">
    <strong :class="risk ? 'risky' : 'safe'">{{ risk ? 'Honesty is not safe.' : 'Honesty is safe.' }}</strong>
    {{ risk ?? mechanismOf(rules).honesty }}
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
