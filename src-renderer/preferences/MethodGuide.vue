<script setup lang="ts">
import type { MethodAdvice } from '@shared/models/advice';
import { MODELS } from '@shared/models/registry';
import { say, tr } from '../host/words';

defineProps<{ advice: MethodAdvice[] }>();
</script>

<template>
  <div class="stack" role="list" :aria-label="tr('window.preferences.methods')">
    <div v-for="{ estimator, available, recommended, reason } in advice" :key="estimator" role="listitem">
      <h3 class="row">
        {{ say(MODELS.named(estimator).label) }}
        <el-tag v-if="recommended" size="small">{{ tr('window.preferences.recommended') }}</el-tag>
        <el-tag v-else size="small" type="info">{{
          available ? tr('window.preferences.available') : tr('window.preferences.notAvailable')
        }}</el-tag>
      </h3>
      <p>{{ say(reason) }}</p>
      <p v-if="available" class="hint">
        {{ tr('window.preferences.assumes', { assumes: MODELS.named(estimator).assumes }) }}
      </p>
    </div>
  </div>
</template>
