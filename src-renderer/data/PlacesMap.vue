<script setup lang="ts">
import { describePlaces, placesMap } from '@shared/market/describe/places-map';
import type { Places } from '@shared/market/places';
import { computed, onMounted, shallowRef } from 'vue';
import BlockChart from '../components/BlockChart.vue';
import { call } from '../host/call';
import { say, tr } from '../host/words';

const places = shallowRef<Places>();
const chart = computed(() =>
  places.value?.counts.homes || places.value?.counts.strays ? placesMap(places.value) : undefined,
);

onMounted(async () => (places.value = await call('data.places', {})));
</script>

<template>
  <div v-if="places && chart" class="stack tight">
    <BlockChart :title="tr('window.data.homesSchools')" :chart="chart" confidential />
    <p class="hint">{{ say(describePlaces(places)) }}</p>
  </div>
</template>
