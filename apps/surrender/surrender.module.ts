import { Module } from '@nestjs/common';
import { BindingModule } from './binding/binding.module.ts';
import { ValuesModule } from './values/values.module.ts';

@Module({
  imports: [ValuesModule, BindingModule],
})
export class SurrenderModule {}
