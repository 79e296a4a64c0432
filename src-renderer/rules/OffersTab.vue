<script setup lang="ts">
import { TAKE_UP, WAITING } from '@shared/analyses/offers';
import { OFFER_SETTINGS, takeUpBlocks, waitingBlocks } from '@shared/analyses/offers/describe';
import { computed, ref } from 'vue';
import BlockList from '../components/BlockList.vue';
import InlineNotice from '../components/InlineNotice.vue';
import ResultStatus from '../components/ResultStatus.vue';
import FileButton from '../data/FileButton.vue';
import StudySettings from '../forms/StudySettings.vue';
import { call } from '../host/call';
import { messageOf, save } from '../host/feedback';
import { tr } from '../host/words';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';

/** What follows the offers: who takes them up, the waiting lists and a second round. */
const project = useProject();
const [takeUp, waiting] = [useResult(() => TAKE_UP), useResult(() => WAITING)];
const takeUpShown = computed(() => (takeUp.value ? takeUpBlocks(takeUp.value) : []));
const waitingShown = computed(() => (waiting.value ? waitingBlocks(waiting.value) : []));
const file = computed(() => project.study.offers?.secondRound?.file);
const refusal = ref('');

async function add([given]: File[]): Promise<void> {
  refusal.value = '';
  await project.whenSaved();
  await call('secondRound.add', { name: given.name, bytes: new Uint8Array(await given.arrayBuffer()) }).catch(
    (error) => (refusal.value = messageOf(error)),
  );
}

const saveFile = (name: string): Promise<void> => call('results.file', { ...WAITING, file: name }).then(save);
</script>

<template>
  <StudySettings :settings="OFFER_SETTINGS" />
  <div class="field">
    <span class="label">{{ tr('window.rules.secondRound') }}</span>
    <div class="row">
      <FileButton @files="add">{{ tr('window.rules.addDeclinesLate') }}</FileButton>
      <template v-if="file">
        <span>{{ file }}</span>
        <el-button link :aria-label="tr('window.rules.removeSecondRound')" @click="call('secondRound.remove', {})">{{
          tr('window.rules.remove')
        }}</el-button>
      </template>
    </div>
    <p class="hint">{{ tr('window.rules.tableColumnStudent') }}</p>
    <InlineNotice v-if="refusal" tone="error">{{ refusal }}</InlineNotice>
  </div>
  <section v-if="project.resultState(WAITING)" class="stack" :aria-label="tr('window.rules.waitingLists')">
    <h3>{{ tr('window.rules.waitingLists') }}</h3>
    <ResultStatus :of="WAITING" />
    <BlockList :blocks="waitingShown" />
    <div v-if="waiting && !project.resultState(WAITING)?.outOfDate" class="row">
      <el-button @click="saveFile('waiting-lists.csv')">{{ tr('window.rules.savePupilLevelWaiting') }}</el-button>
      <el-button v-if="waiting.secondRound" @click="saveFile('second-round.csv')">{{
        tr('window.rules.savePupilLevelSecond')
      }}</el-button>
    </div>
  </section>
  <section v-if="project.resultState(TAKE_UP)" class="stack" :aria-label="tr('window.rules.offersTakenUp')">
    <h3>{{ tr('window.rules.offersTakenUp') }}</h3>
    <ResultStatus :of="TAKE_UP" />
    <BlockList :blocks="takeUpShown" />
  </section>
</template>
