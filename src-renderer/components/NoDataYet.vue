<script setup lang="ts">
import { tr } from '../host/words';
import EmptyState from './EmptyState.vue';
</script>

<template>
  <EmptyState
    :title="tr('window.components.thereNoData')"
    :text="tr('window.components.addYourAdmissions')"
    go-to="data"
  />
</template>
