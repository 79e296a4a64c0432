<script setup lang="ts">
import type { Rules } from '@shared/contract/rules-spec';
import { honestyRisk, MECHANISMS } from '@shared/mechanisms/registry';
import { computed } from 'vue';

const props = defineProps<{ rules: Rules }>();
const risk = computed(() => honestyRisk(props.rules));
</script>

<template>
  <p class="hint">
    <strong :class="risk ? 'risky' : 'safe'">{{ risk ? 'Honesty is not safe.' : 'Honesty is safe.' }}</strong>
    {{ risk ?? MECHANISMS[rules.mechanism].honesty }}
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
