<script setup lang="ts">
import { tr } from '../host/words';
import { useWizard } from './wizard';

/** A file that is laid out like one that is here already. Only the analyst knows which of three things it is. */
defineProps<{ file: string; resembles: string }>();
const wizard = useWizard();
</script>

<template>
  <section class="card stack" :aria-label="file">
    <div>
      <h2>{{ tr('window.data.sameColumns', { file, resembles }) }}</h2>
      <p class="muted">{{ tr('window.data.ifCorrectedCopy') }}</p>
    </div>
    <div class="row">
      <el-button type="primary" @click="wizard.settle(file, 'replace')">{{
        tr('window.data.replaceEarlierFile')
      }}</el-button>
      <el-button @click="wizard.settle(file, 'stack')">{{ tr('window.data.stackBelow') }}</el-button>
      <el-button @click="wizard.settle(file, 'keep')">{{ tr('window.data.useSomethingElse') }}</el-button>
    </div>
  </section>
</template>

<style scoped>
h2 {
  overflow-wrap: anywhere;
}
</style>
