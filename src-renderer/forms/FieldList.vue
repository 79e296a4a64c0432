<script setup lang="ts">
import type { Fields } from '@shared/settings/fields';
import { computed } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { say } from '../host/words';
import FieldInput from './FieldInput.vue';

/** Draws a feature's fields for one of its specs. */
const props = defineProps<{ fields: Fields; of: object }>();
const emit = defineEmits<{ change: [changes: object] }>();
const shown = computed(() => props.fields.filter((field) => !!field));
</script>

<template>
  <template v-for="(field, at) in shown" :key="say('label' in field ? field.label : at)">
    <InlineNotice v-if="field.type === 'note' && field.tone" :tone="field.tone">{{ say(field.text) }}</InlineNotice>
    <p v-else-if="field.type === 'note'" class="hint">{{ say(field.text) }}</p>
    <div v-else-if="field.type === 'columns'" class="columns">
      <div v-for="(column, k) in field.columns" :key="k" class="stack">
        <FieldList :fields="column" :of="of" @change="emit('change', $event)" />
      </div>
    </div>
    <div v-else-if="field.type === 'row'" class="row fields">
      <FieldList :fields="field.fields" :of="of" @change="emit('change', $event)" />
    </div>
    <fieldset v-else-if="field.type === 'group'" class="stack tight">
      <legend>{{ say(field.label) }}</legend>
      <p v-if="field.hint" class="hint">{{ say(field.hint) }}</p>
      <FieldList :fields="field.fields" :of="of" @change="emit('change', $event)" />
    </fieldset>
    <FieldInput v-else :field="field" :of="of" @change="emit('change', $event)" />
  </template>
</template>

<style scoped>
.fields > * {
  flex: 1;
}
</style>
