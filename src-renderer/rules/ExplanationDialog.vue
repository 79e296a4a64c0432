<script setup lang="ts">
import { explanationBlocks } from '@shared/analyses/replay/describe/explanation';
import type { Block } from '@shared/document/blocks';
import { onMounted, shallowRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { tr } from '../host/words';

const props = defineProps<{ student: string; name?: string }>();
const emit = defineEmits<{ close: [] }>();
const blocks = shallowRef<Block[]>();
onMounted(async () => (blocks.value = explanationBlocks(await call('replay.explain', { student: props.student }))));
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="tr('window.rules.whyPlacementStudent', { student, name: name ? `, ${name}` : '' })"
    width="min(1000px, 94vw)"
    top="6vh"
    append-to-body
    @close="emit('close')"
  >
    <div v-if="blocks" class="stack"><BlockList :blocks="blocks" /></div>
    <p v-else class="muted" role="status">{{ tr('window.rules.goingBackThrough') }}</p>
    <template #footer>
      <el-button type="primary" :disabled="!blocks" @click="call('replay.appeal', { student }).then(save)">{{
        tr('window.rules.savePagePrint')
      }}</el-button>
    </template>
  </el-dialog>
</template>
