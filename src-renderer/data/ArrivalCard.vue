<script setup lang="ts">
import { useWizard } from './wizard';

/** A file that is laid out like one that is here already. Only the analyst knows which of three things it is. */
defineProps<{ file: string; resembles: string }>();
const wizard = useWizard();
</script>

<template>
  <section class="card stack" :aria-label="file">
    <div>
      <h2>{{ file }} has the same columns as {{ resembles }}</h2>
      <p class="muted">
        If it is a corrected copy, it takes that file's place, with the same columns, steps and rules. If it has further
        rows, such as late applications, stack it.
      </p>
    </div>
    <div class="row">
      <el-button type="primary" @click="wizard.settle(file, 'replace')">Replace the earlier file</el-button>
      <el-button @click="wizard.settle(file, 'stack')">Stack it below</el-button>
      <el-button @click="wizard.settle(file, 'keep')">Use it for something else</el-button>
    </div>
  </section>
</template>

<style scoped>
h2 {
  overflow-wrap: anywhere;
}
</style>
