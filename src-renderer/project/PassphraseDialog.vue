<script setup lang="ts">
import { ElMessage } from 'element-plus';
import { ref } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { tr } from '../host/words';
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
      message: to ? tr('window.project.projectEncryptedNew') : tr('window.project.projectNoLonger'),
    });
    const message = tr('window.project.theseBackupsDo', { missed: missed.join(', ') });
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
  <el-dialog model-value :title="tr('window.project.passphrase')" width="520px" append-to-body @close="emit('close')">
    <form v-loading="busy" class="stack" @submit.prevent="next && change(next)">
      <label v-if="encrypted" class="field">
        <span class="label">{{ tr('window.project.currentPassphrase') }}</span>
        <el-input v-model="current" type="password" autocomplete="current-password" />
      </label>
      <p v-else>{{ tr('window.project.projectNotEncrypted') }}</p>
      <NewPassphrase @change="next = $event" />
      <InlineNotice v-if="error" tone="error">{{ error }}</InlineNotice>
      <div class="row apart">
        <el-button type="primary" native-type="submit" :disabled="!next">{{
          encrypted ? tr('window.project.changePassphrase') : tr('window.project.encryptProject')
        }}</el-button>
        <el-button v-if="encrypted" :disabled="!current" @click="change(undefined)">{{
          tr('window.project.removeEncryption')
        }}</el-button>
      </div>
    </form>
  </el-dialog>
</template>
