<script setup lang="ts">
import type { SchoolListing } from '@shared/contract/api';
import { ref } from 'vue';
import { call } from '../host/call';

/** Finds a school by part of its id. A country has too many to list. */
defineProps<{ label: string; chosen?: string }>();
const emit = defineEmits<{ pick: [school: SchoolListing] }>();
const schools = ref<SchoolListing[]>([]);

async function find(search: string): Promise<void> {
  schools.value = await call('schools.find', { search });
}

function pick(id: string): void {
  const school = schools.value.find((one) => one.id === id);
  if (school) emit('pick', school);
}
</script>

<template>
  <el-select
    :model-value="chosen"
    :aria-label="label"
    :placeholder="label"
    filterable
    remote
    remote-show-suffix
    :remote-method="find"
    @update:model-value="pick"
  >
    <el-option
      v-for="{ id, seats } in schools"
      :key="id"
      :value="id"
      :label="seats === undefined ? id : `${id} (${seats} seats)`"
    />
  </el-select>
</template>
