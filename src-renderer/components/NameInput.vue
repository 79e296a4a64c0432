<script setup lang="ts">
import { ref, watch } from 'vue';
import { holdUnsaved } from '../stores/unsaved';

/** A name that is saved when the analyst leaves the box, and springs back if it is left blank or refused. */
const props = defineProps<{ name: string; label: string }>();
const emit = defineEmits<{ rename: [name: string] }>();
const text = ref(props.name);
watch(
  () => props.name,
  (name) => (text.value = name),
);

holdUnsaved(() => text.value !== props.name, commit);

function commit(): void {
  const name = text.value.trim();
  text.value = props.name;
  if (name !== '' && name !== props.name) emit('rename', name);
}
</script>

<template>
  <label class="field"
    ><span class="label">{{ label }}</span
    ><el-input v-model="text" @change="commit"
  /></label>
</template>
