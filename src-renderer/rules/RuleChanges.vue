<script setup lang="ts">
import { MECHANISM_NAMES, type MechanismName, type Rules } from '@shared/contract/rules-spec';
import { MECHANISMS } from '@shared/mechanisms/registry';
import { describeRules, sentenceCase } from '@shared/presentation/rules';
import { computed, ref } from 'vue';
import { useProject } from '../stores/project';
import OptionSelect from './fields/OptionSelect.vue';
import HonestyNote from './HonestyNote.vue';
import { withMechanism } from './rule-kinds';
import RuleSettings from './RuleSettings.vue';

/** A scenario's changes to today's rules. The analyst edits the whole set, and only what differs is kept. */
const props = defineProps<{ changes?: Partial<Rules> }>();
const emit = defineEmits<{ change: [changes: Partial<Rules> | undefined] }>();
const project = useProject();
const OPTIONS = MECHANISM_NAMES.map((value) => ({ value, label: MECHANISMS[value].label }));

const open = ref(false);
const today = computed<Rules>(() => project.study.rules ?? { mechanism: 'deferred-acceptance' });
const merged = computed<Rules>(() => ({ ...today.value, ...props.changes }));
const others = computed(() => describeRules({ ...props.changes, mechanism: undefined }).map(sentenceCase));

function set(rules: Rules): void {
  const keys = Object.keys({ ...today.value, ...rules }) as (keyof Rules)[];
  const changed = keys.filter((key) => JSON.stringify(rules[key] ?? null) !== JSON.stringify(today.value[key] ?? null));
  emit('change', changed.length > 0 ? Object.fromEntries(changed.map((key) => [key, rules[key] ?? null])) : undefined);
}

function setMechanism(name: string | null | undefined): void {
  const mechanism = (name ?? today.value.mechanism) as MechanismName;
  const { bands, orderBy, schoolSorts, paidSeats } = mechanism === today.value.mechanism ? today.value : merged.value;
  set(withMechanism({ ...merged.value, bands, orderBy, schoolSorts, paidSeats }, mechanism));
}
</script>

<template>
  <div class="stack tight">
    <OptionSelect
      :model-value="changes?.mechanism"
      label="Mechanism"
      none="As today"
      :options="OPTIONS"
      @update:model-value="setMechanism"
    />
    <HonestyNote v-if="changes" :rules="merged" />
    <p v-for="text in others" :key="text">{{ text }}</p>
    <el-button @click="open = true">Change reserves, priorities and more</el-button>
    <el-dialog v-if="open" v-model="open" title="Rules in this scenario" width="480" top="6vh" append-to-body>
      <div class="stack"><RuleSettings :rules="merged" @change="set" /></div>
      <template #footer><el-button type="primary" @click="open = false">Done</el-button></template>
    </el-dialog>
  </div>
</template>
