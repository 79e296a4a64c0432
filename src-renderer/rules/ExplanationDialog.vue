<script setup lang="ts">
import { explanationBlocks } from '@shared/analyses/replay/describe/explanation';
import type { Block } from '@shared/document/blocks';
import { onMounted, shallowRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';

const props = defineProps<{ student: string; name?: string }>();
const emit = defineEmits<{ close: [] }>();
const blocks = shallowRef<Block[]>();
onMounted(async () => (blocks.value = explanationBlocks(await call('replay.explain', { student: props.student }))));
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="`Why this placement? Student ${student}${name ? `, ${name}` : ''}`"
    width="min(1000px, 94vw)"
    top="6vh"
    append-to-body
    @close="emit('close')"
  >
    <div v-if="blocks" class="stack"><BlockList :blocks="blocks" /></div>
    <p v-else class="muted" role="status">Going back through the round…</p>
    <template #footer>
      <el-button type="primary" :disabled="!blocks" @click="call('replay.appeal', { student }).then(save)"
        >Save as a page to print</el-button
      >
    </template>
  </el-dialog>
</template>
