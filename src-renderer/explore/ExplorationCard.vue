<script setup lang="ts">
import { explorationBlocks } from '@shared/analyses/exploration/describe';
import { computed } from 'vue';
import BlockList from '../components/BlockList.vue';
import ResultStatus from '../components/ResultStatus.vue';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';

const props = defineProps<{ name: string }>();
const emit = defineEmits<{ edit: []; remove: [] }>();
const project = useProject();
const key = computed(() => ({ kind: 'exploration' as const, name: props.name }));
const result = useResult(() => key.value);
const blocks = computed(() => (result.value ? explorationBlocks(result.value) : []));
</script>

<template>
  <section class="card stack" :aria-label="name">
    <div class="row">
      <h2 class="grow">{{ name }}</h2>
      <el-button
        v-if="!result && !project.job(key) && !project.resultState(key)?.stopped"
        type="primary"
        @click="project.run(key)"
        >Run</el-button
      >
      <el-button link type="primary" @click="emit('edit')">Change</el-button>
      <el-button link @click="emit('remove')">Remove</el-button>
    </div>
    <ResultStatus :of="key" />
    <BlockList :blocks="blocks" />
  </section>
</template>
