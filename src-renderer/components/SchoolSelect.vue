<script setup lang="ts">
import { withName } from '@shared/market/names';
import type { SchoolListing } from '@shared/study/api';
import { ref } from 'vue';
import { call } from '../host/call';
import { tr } from '../host/words';

/** Finds a school by part of its id or name. A country has too many to list. */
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
      v-for="{ id, name, seats } in schools"
      :key="id"
      :value="id"
      :label="withName(id, name) + (seats === undefined ? '' : tr('window.components.seats', { seats }))"
    />
  </el-select>
</template>
