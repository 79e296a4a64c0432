<script setup lang="ts">
import EmptyState from './EmptyState.vue';
</script>

<template>
  <EmptyState title="There is no data yet" text="Add your admissions files first." go-to="data" />
</template>
