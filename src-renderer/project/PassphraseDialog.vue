<script setup lang="ts">
import { ElMessage } from 'element-plus';
import { ref } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import NewPassphrase from './NewPassphrase.vue';

defineProps<{ encrypted: boolean }>();
const emit = defineEmits<{ close: [] }>();
const [current, error, busy] = [ref(''), ref(''), ref(false)];
const next = ref<string>();

async function change(to: string | undefined): Promise<void> {
  busy.value = true;
  try {
    const { missed } = await call('project.passphrase', { current: current.value, next: to });
    ElMessage({
      type: 'success',
      message: to ? 'The project is encrypted with the new passphrase.' : 'The project is no longer encrypted.',
    });
    const message = `These backups do not have the new passphrase. Delete them if you do not need them: ${missed.join(', ')}`;
    if (missed.length > 0) ElMessage({ type: 'warning', message, duration: 0, showClose: true });
    emit('close');
  } catch (failure) {
    error.value = messageOf(failure);
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <el-dialog model-value title="Passphrase" width="520px" append-to-body @close="emit('close')">
    <form v-loading="busy" class="stack" @submit.prevent="next && change(next)">
      <label v-if="encrypted" class="field">
        <span class="label">Current passphrase</span>
        <el-input v-model="current" type="password" autocomplete="current-password" />
      </label>
      <p v-else>This project is not encrypted: anyone who has its file can read the pupils' records in it.</p>
      <NewPassphrase @change="next = $event" />
      <InlineNotice v-if="error" tone="error">{{ error }}</InlineNotice>
      <div class="row apart">
        <el-button type="primary" native-type="submit" :disabled="!next">{{
          encrypted ? 'Change passphrase' : 'Encrypt project'
        }}</el-button>
        <el-button v-if="encrypted" :disabled="!current" @click="change(undefined)">Remove encryption</el-button>
      </div>
    </form>
  </el-dialog>
</template>
