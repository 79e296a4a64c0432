<script setup lang="ts">
import { MOST_SEATS } from '@shared/policy/levers/lever';
import SchoolSelect from '../components/SchoolSelect.vue';
import { tr } from '../host/words';

const props = defineProps<{ seats?: Record<string, number> }>();
const emit = defineEmits<{ change: [seats: Record<string, number> | undefined] }>();

function set(school: string, count: number | undefined): void {
  const entries = Object.entries({ ...props.seats, [school]: count }).filter(([, seats]) => seats !== undefined);
  emit('change', entries.length > 0 ? (Object.fromEntries(entries) as Record<string, number>) : undefined);
}
</script>

<template>
  <fieldset class="stack tight">
    <legend>{{ tr('window.forms.seats') }}</legend>
    <div v-for="(count, school) in seats" :key="school" class="row">
      <span class="grow school">{{ school }}</span>
      <el-input-number
        :model-value="count"
        size="small"
        :aria-label="tr('window.forms.seats2', { school })"
        :min="0"
        :max="MOST_SEATS"
        :precision="0"
        @change="set(school, $event ?? undefined)"
      />
      <el-button link :aria-label="tr('window.forms.leaveToday', { school })" @click="set(school, undefined)">{{
        tr('window.forms.undo')
      }}</el-button>
    </div>
    <SchoolSelect
      :label="tr('window.forms.changeSchoolsSeats')"
      @pick="set($event.id, seats?.[$event.id] ?? $event.seats ?? 0)"
    />
  </fieldset>
</template>

<style scoped>
.school {
  overflow-wrap: anywhere;
}
</style>
