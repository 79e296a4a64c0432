<script setup lang="ts">
import { KEY_ROLES, mappedColumns, rolesOf, type Role } from '@shared/market/input/data-spec';
import { computed, ref } from 'vue';
import SelectField from '../components/SelectField.vue';
import { tr } from '../host/words';
import { setRole, type Draft } from './draft';
import FieldGrid from './FieldGrid.vue';
import { columnOptions, ROLE_LABELS } from './labels';

const draft = defineModel<Draft>({ required: true });
const names = computed(() => draft.value.preview?.columns.map(({ name }) => name) ?? []);
const roles = computed(() => (draft.value.table ? rolesOf(draft.value.table) : []));
const hasCompound = computed(() =>
  roles.value.some((role) => role !== 'name' && mappedColumns(draft.value.spec, role).length > 1),
);
const asked = ref(false);
const several = (role: Role): boolean =>
  role === 'name' || ((asked.value || hasCompound.value) && KEY_ROLES.includes(role));

function columnOf(role: Role): string | string[] | undefined {
  const { spec } = draft.value;
  const byName = spec.columns?.[role] === undefined && role !== 'admitted' && role !== 'score';
  const columns = byName ? names.value.filter((name) => name.toLowerCase() === role) : mappedColumns(spec, role);
  return several(role) ? columns : columns[0];
}
</script>

<template>
  <div class="stack tight">
    <FieldGrid>
      <SelectField
        v-for="role in roles"
        :key="`${role} ${several(role)}`"
        :model-value="columnOf(role)"
        :label="ROLE_LABELS[role]"
        :options="columnOptions(names)"
        :multiple="several(role)"
        @update:model-value="setRole(draft, role, $event)"
      />
    </FieldGrid>
    <el-checkbox :model-value="asked || hasCompound" :disabled="hasCompound" @change="asked = Boolean($event)">{{
      tr('window.data.idMadeSeveral')
    }}</el-checkbox>
    <p v-if="asked || hasCompound" class="hint">{{ tr('window.data.choosePartsSame') }}</p>
  </div>
</template>
