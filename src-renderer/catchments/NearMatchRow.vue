<script setup lang="ts">
import type { NearMatch } from '@shared/market/catchments/matches';
import { withName } from '@shared/market/names';
import { shallowRef } from 'vue';
import { call } from '../host/call';
import { tr } from '../host/words';

/** One name from a file, and the school that it means. Typing searches all schools. `null` is no school. */
const props = defineProps<{ near: NearMatch; chosen?: string | null }>();
const emit = defineEmits<{ pick: [school: string | null] }>();
const found = shallowRef<NearMatch['candidates']>(props.near.candidates);
/** No id holds a zero byte. */
const NONE = '\0';

async function find(search: string): Promise<void> {
  found.value = search ? await call('schools.find', { search }) : props.near.candidates;
}
</script>

<template>
  <span>{{ near.name }}</span>
  <el-select
    :model-value="chosen === null ? NONE : chosen"
    :aria-label="tr('window.catchments.schoolMeant', { name: near.name })"
    :placeholder="tr('window.catchments.chooseTypeSearch')"
    filterable
    remote
    remote-show-suffix
    :remote-method="find"
    @update:model-value="emit('pick', $event === NONE ? null : $event)"
  >
    <el-option v-for="{ id, name } in found" :key="id" :value="id" :label="withName(id, name)" />
    <el-option :value="NONE" :label="tr('window.catchments.noSchool')" />
  </el-select>
</template>
