<script setup lang="ts">
import type { Places } from '@shared/contract/data-api';
import { describePlaces, placesMap } from '@shared/presentation/places-map';
import { computed, onMounted, shallowRef } from 'vue';
import ChartCanvas from '../components/ChartCanvas.vue';
import { call } from '../host/call';

const places = shallowRef<Places>();
const chart = computed(() =>
  places.value?.counts.homes || places.value?.counts.strays ? placesMap(places.value) : undefined,
);

onMounted(async () => (places.value = await call('data.places', {})));
</script>

<template>
  <figure v-if="places && chart" class="stack tight">
    <figcaption class="label">Homes and schools</figcaption>
    <ChartCanvas role="img" aria-label="Homes and schools" :chart="chart" />
    <p class="hint">{{ describePlaces(places) }}</p>
  </figure>
</template>
